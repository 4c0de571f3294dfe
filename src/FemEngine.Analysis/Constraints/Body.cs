using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Constraints;

/// <summary>
/// Whatever cells and rigid parts join into one piece. Its rigid motions are a step in x, a step in y, and the turn
/// about its centre that moves a point at its reach by one.
/// </summary>
internal sealed class Body
{
    public const int MotionCount = 3;

    private readonly DofMap dofs;
    private readonly Point2 centre;
    private readonly double reach;

    private Body(StructuralModel model, DofMap dofs, List<int> nodes, List<int> rigidParts)
    {
        this.dofs = dofs;
        foreach (int node in nodes)
        {
            Dofs.AddRange(2 * node, 2 * node + 1);
            centre += model.Mesh.Point(node) / nodes.Count;
        }

        foreach (int node in nodes)
        {
            reach = Math.Max(reach, model.Mesh.Point(node).DistanceTo(centre));
        }

        foreach (int part in rigidParts)
        {
            Dofs.AddRange(Enumerable.Range(dofs.FirstDofOf(part), DofMap.RigidPartDofs));
        }

        Name = rigidParts.Count > 0
            ? model.RigidParts[rigidParts[0]].Name
            : model.Mesh.Blocks.FirstOrDefault(block => block.Connectivity.Contains(nodes[0]))?.Name
                ?? throw new ModelException($"the node at {centre} belongs to no cell");
    }

    public string Name { get; }

    public List<int> Dofs { get; } = [];

    public static List<Body> Find(StructuralModel model, DofMap dofs)
    {
        var pieces = new DisjointSets(model.Mesh.NodeCount);
        foreach (CellBlock block in model.Mesh.Blocks)
        {
            for (int cell = 0; cell < block.CellCount; cell++)
            {
                pieces.Join(block.Nodes(cell));
            }
        }

        foreach (RigidPart part in model.RigidParts)
        {
            pieces.Join(part.Nodes);
        }

        return pieces.Groups().ConvertAll(nodes => new Body(model, dofs, nodes,
        [
            .. Enumerable.Range(0, model.RigidParts.Count)
                .Where(part => pieces.Root(model.RigidParts[part].Nodes[0]) == pieces.Root(nodes[0])),
        ]));
    }

    /// <summary>How far a dof moves, as a length, in each of the body's rigid motions.</summary>
    public void MotionsAt(int dof, Span<double> motions)
    {
        (Point2 point, int direction) = dofs.Locate(dof);
        Point2 swing = (point - centre).Perpendicular / reach;
        (motions[0], motions[1], motions[2]) = direction switch
        {
            0 => (1, 0, swing.X),
            1 => (0, 1, swing.Y),
            _ => (0, 0, dofs.Lever(dof) / reach),
        };
    }

    /// <summary>Puts a mix of the rigid motions into words.</summary>
    public string Describe(ReadOnlySpan<double> motion)
    {
        var step = new Point2(motion[0], motion[1]);
        if (Math.Abs(motion[2]) > 1e-3 * step.Length)
        {
            return $"turn about {Tidy(centre + reach / motion[2] * step.Perpendicular, reach)}";
        }

        return Tidy(step.Unit, 1) switch
        {
            { Y: 0 } => "move in x",
            { X: 0 } => "move in y",
            var direction => $"move along {direction}",
        };
    }

    private static Point2 Tidy(Point2 point, double scale) => new(
        Math.Abs(point.X) < 1e-6 * scale ? 0 : point.X,
        Math.Abs(point.Y) < 1e-6 * scale ? 0 : point.Y);
}
