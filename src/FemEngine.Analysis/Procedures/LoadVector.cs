using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Procedures;

/// <summary>Turns a static step's loads, at the end of its period, into consistent forces on the dofs.</summary>
internal sealed class LoadVector(FiniteElementModel model, DofLayout layout, StaticStep step, double[]? temperatures)
{
    private readonly double[] forces = new double[layout.Count];
    private readonly Dictionary<int, CellValues> cellsOfBlock = [];

    /// <summary>The model where pressures and centrifugal forces find it. Other tractions stay as drawn.</summary>
    public FiniteElementModel Displaced { get => field ?? model; init; }

    public double[] Build()
    {
        (FacetValues drawn, FacetValues moved) = (new(model), new(Displaced));
        Array.Clear(forces);
        foreach (PointLoad load in step.PointLoads)
        {
            AddPointLoad(model, layout, load, step.Period, forces);
        }

        foreach (SurfaceLoad load in step.SurfaceLoads)
        {
            Array.ForEach(load.Facets, side => Add(load, side, load.Follows ? moved : drawn));
        }

        foreach (BodyLoad load in step.BodyLoads)
        {
            Array.ForEach(load.Cells, cell => Add(load, cell));
        }

        return forces;
    }

    /// <summary>Adds a force, a moment or a heat flow, and refuses one that nothing would carry.</summary>
    public static void AddPointLoad(
        FiniteElementModel model, DofLayout layout, PointLoad load, double time, double[] sums)
    {
        (Term[] terms, double size) = (layout.Resolve(load.Dof), load.Magnitude.At(time));
        if (size != 0 && (terms.Length == 0 || Array.Exists(terms, term => !layout.IsActive(term.Column))))
        {
            string advice = layout.IsInCell(load.Dof.Node) && load.Dof.Direction >= Dof.TurnX
                ? "a solid's nodes have no turns, so apply a moment through a rigid part or a coupling"
                : "no element or constraint uses it, so nothing would carry the load";
            throw new ModelException(
                $"a load acts on degree of freedom {load.Dof.Direction + 1} of " +
                $"{model.Describe(load.Dof.Node)}; {advice}");
        }

        Array.ForEach(terms, term => sums[term.Column] += size * term.Coefficient);
    }

    private void Add(SurfaceLoad load, Facet side, FacetValues facet)
    {
        facet.MoveTo(side);
        for (int point = 0; point < facet.PointCount; point++)
        {
            Point3 traction = load.Traction(facet.Position(point), facet.Normal(point));
            Spread(load.Scale.At(step.Period) * facet.Area(point) * traction, facet.Values(point), facet.Nodes);
        }
    }

    private void Add(BodyLoad load, CellId id)
    {
        Section section = model.Sections[id.Block]
            ?? throw new ModelException(
                $"a body load lies on {model.Mesh.Blocks[id.Block].Name}, which has no section");
        if (!cellsOfBlock.TryGetValue(id.Block, out CellValues? cell))
        {
            cellsOfBlock[id.Block] = cell = model.VolumeValues(id.Block);
        }

        cell.MoveTo(id.Cell);
        for (int point = 0; point < cell.PointCount; point++)
        {
            double density = load.IsPerMass
                ? section.DensityAt(cell, point, temperatures ?? model.InitialTemperatures)
                : 1;
            Point3 position = default;
            for (int i = 0; i < cell.NodeCount; i++)
            {
                position += cell.Values(point)[i] * Displaced.Mesh.Location(cell.Nodes[i]);
            }

            Point3 force = load.Scale.At(step.Period) * density * cell.Volume(point) * load.Field(position);
            Spread(force, cell.Values(point), cell.Nodes);
        }
    }

    private void Spread(Point3 force, ReadOnlySpan<double> shapes, ReadOnlySpan<int> nodes)
    {
        if (model.Mesh.Dimension == 2 && Math.Abs(force.Z) > 1e-9 * force.Length)
        {
            throw new ModelException($"a load near {model.Describe(nodes[0])} acts out of the plane of a plane model");
        }

        for (int i = 0; i < nodes.Length; i++)
        {
            (shapes[i] * force).AddTo(forces, nodes[i]);
        }
    }
}
