using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Heat;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Nonlinear;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Procedures;

/// <summary>Finds what is wrong with a model and its steps without solving anything.</summary>
internal static class ModelChecks
{
    /// <exception cref="ModelException">Something is.</exception>
    public static void Check(FiniteElementModel model, IReadOnlyList<Step> steps)
    {
        CheckCellsAndMaterials(model, steps, new ParallelOptions { MaxDegreeOfParallelism = 1 });
        foreach (Step step in steps.Select(step => (step as BuckleStep)?.Loading ?? step))
        {
            var dofs = new DofMap(model, step is HeatStep ? Field.Temperature : Field.Displacement, step.Supports);
            dofs.Prescribed(step.Supports, step.Period);
            if (step is StaticStep statics)
            {
                new LoadVector(model, dofs.Layout, statics, statics.Temperatures).Build();
            }
            else if (step is HeatStep heat)
            {
                new HeatLoading(model, dofs, heat).Inflows(new double[dofs.DofCount], heat.Period);
            }
        }
    }

    /// <summary>The checks that a step would not reach until the earlier ones had been solved.</summary>
    public static void CheckCellsAndMaterials(
        FiniteElementModel model, IReadOnlyList<Step> steps, ParallelOptions parallel)
    {
        HashSet<int> rigidNodes = model.Sections.Contains(null)
            ? [.. model.RigidParts.SelectMany(part => part.Nodes)]
            : [];
        foreach ((CellBlock block, Section? section) in model.Mesh.Blocks.Zip(model.Sections))
        {
            if (section is null && !rigidNodes.IsSupersetOf(block.Connectivity))
            {
                throw new ModelException($"{block.Name} has no material and is not in a rigid part");
            }

            foreach (Step step in section is null ? [] : steps)
            {
                CheckMaterial(section!.Material, step);
            }
        }

        steps.OfType<HeatStep>().ToList().ForEach(step => HeatChecks.Check(model, step));
        steps.OfType<FrequencyStep>().ToList().ForEach(step => FrequencyAnalysis.Check(model, step));
        if (steps.Any(step => step is BuckleStep { Count: < 1 }))
        {
            throw new ModelException("a buckling step needs at least one mode");
        }

        if (IncrementalAnalysis.IsNeeded(model, steps))
        {
            NonlinearChecks.Check(model);
        }

        CheckCells(model, parallel);
    }

    private static void CheckMaterial(Material material, Step step)
    {
        string? lacking = (step, material) switch
        {
            (StaticStep or FrequencyStep or BuckleStep, { Elasticity: null }) => "elastic constants",
            (FrequencyStep or HeatStep { Transient: not null }, { Density: null }) => "density",
            (HeatStep, { Conductivity: null }) => "conductivity",
            (HeatStep { Transient: not null }, { SpecificHeat: null }) => "specific heat",
            _ => null,
        };
        if (lacking is not null)
        {
            throw ModelException.Lacking(material, lacking);
        }
    }

    private static void CheckCells(FiniteElementModel model, ParallelOptions parallel)
    {
        Mesh mesh = model.Mesh;
        (List<CellId> found, Lock gate) = ([], new());
        model.VisitCells(parallel, block =>
        {
            CellValues values = model.VolumeValues(block);
            return cell =>
            {
                if (!values.TryMoveTo(cell) || HasGmshOrder(values.NodeLocations))
                {
                    lock (gate)
                    {
                        found.Add(new CellId(block, cell));
                    }
                }
            };
        });
        if (found.Count > 0)
        {
            List<CellId> faulty = [.. found.OrderBy(id => (id.Block, id.Cell))];
            string next = string.Join(", ", faulty.Skip(1).Take(5).Select(mesh.CellNumber));
            string others = faulty.Count == 1
                ? ""
                : $" ({faulty.Count - 1} more elements are too, starting with {next})";
            throw new ModelException(
                $"element {mesh.CellNumber(faulty[0])} is inverted or flat{others}; {Advice(model, faulty[0])}")
            { Cells = faulty };
        }
    }

    private static string Advice(FiniteElementModel model, CellId cell)
    {
        Point3[] nodes =
            Array.ConvertAll(model.Mesh.Blocks[cell.Block].Nodes(cell.Cell).ToArray(), model.Mesh.Location);
        return HasGmshOrder(nodes) ? "its last two nodes are in the order of a .msh file, so swap them"
            : model.Sections[cell.Block]!.Element.Idealisation == Idealisation.Axisymmetric
                && nodes.Any(node => node.X < 0)
            ? "it lies across the axis, but x is the radius of an axisymmetric element and cannot be negative"
            : "check the order of its nodes, or remesh with smaller elements where the surface curves";
    }

    // Gmsh puts the middles of a ten-node tetrahedron's last two edges the other way round.
    private static bool HasGmshOrder(ReadOnlySpan<Point3> nodes)
    {
        if (nodes.Length != CellShape.Tetra10.NodeCount)
        {
            return false;
        }

        (Point3 ninth, Point3 tenth) = ((nodes[1] + nodes[3]) / 2, (nodes[2] + nodes[3]) / 2);
        return nodes[8].DistanceTo(tenth) + nodes[9].DistanceTo(ninth)
            < (nodes[8].DistanceTo(ninth) + nodes[9].DistanceTo(tenth)) / 2;
    }
}
