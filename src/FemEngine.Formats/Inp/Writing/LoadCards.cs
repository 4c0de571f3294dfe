using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Writing;

/// <summary>
/// Writes the loads at the end of each static step. Tractions and body forces can be any function of position, so they
/// are written as the nodal forces that they come to. A load that has ended is written as zero, so that it ramps down.
/// </summary>
internal sealed class LoadCards(CardWriter cards, MeshCards meshCards, FiniteElementModel model, SupportAxes axes)
{
    private readonly HashSet<Dof> forced = [];
    private readonly HashSet<Facet> pressed = [];

    public void Write(StaticStep step)
    {
        WriteForces(step with { SurfaceLoads = [.. step.SurfaceLoads.Where(load => !load.Follows)] });
        ILookup<Facet, double> pressures = step.SurfaceLoads.Where(load => load.Follows)
            .SelectMany(load => load.Facets, (load, facet) => (Facet: facet, Size: load.Scale.At(step.Period)))
            .ToLookup(load => load.Facet, load => load.Size);
        pressed.UnionWith(pressures.Select(face => face.Key));
        if (pressed.Count > 0)
        {
            cards.Keyword("*DLOAD, OP=NEW");
            pressed.ToList().ForEach(facet => cards.Data(meshCards.Face(facet, 'P'), pressures[facet].Sum()));
        }
    }

    private void WriteForces(StaticStep step)
    {
        Mesh mesh = model.Mesh;
        DofLayout layout = new DofMap(model, Field.Displacement, []).Layout;
        double[] forces = new LoadVector(model, layout, step, step.Temperatures).Build();
        cards.Keyword("*CLOAD, OP=NEW");
        for (int node = 0; node < mesh.NodeCount; node++)
        {
            Point3 force = axes.ToLocal(node, Point3.Read(forces, node));
            for (int axis = 0; axis < mesh.Dimension; axis++)
            {
                if (force[axis] != 0 || forced.Contains(new Dof(node, axis)))
                {
                    forced.Add(new Dof(node, axis));
                    cards.Data($"{mesh.NodeNumber(node)}, {axis + 1}", force[axis]);
                }
            }
        }
    }
}
