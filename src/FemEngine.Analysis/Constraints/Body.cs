using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Numerics;

namespace FemEngine.Analysis.Constraints;

/// <summary>
/// Cells that shared nodes join into one piece. Its rigid motions are unit steps, and turns about its centre that move
/// a point at its reach by one.
/// </summary>
internal sealed class Body
{
    private readonly Mesh mesh;
    private readonly Point3 centre;
    private readonly double reach;
    private readonly int[] motions;

    private Body(FiniteElementModel model, List<int> nodes, List<CellId> firstCells, bool sharesName)
    {
        (mesh, Nodes, Blocks) = (model.Mesh, nodes, firstCells.ConvertAll(cell => cell.Block));
        foreach (int node in nodes)
        {
            centre += mesh.Location(node) / nodes.Count;
        }

        foreach (int node in nodes)
        {
            reach = Math.Max(reach, mesh.Location(node).DistanceTo(centre));
        }

        bool isRing = Blocks.Exists(block => model.Sections[block]?.Element.Idealisation == Idealisation.Axisymmetric);
        motions = isRing ? [Dof.Y] : mesh.Dimension == 2 ? [Dof.X, Dof.Y, Dof.TurnZ] : [0, 1, 2, 3, 4, 5];
        string name = mesh.Blocks[Blocks[0]].Name;
        Name = sharesName ? $"the piece of {name} that holds element {mesh.CellNumber(firstCells[0])}" : name;
    }

    public string Name { get; }

    public List<int> Nodes { get; }

    public List<int> Blocks { get; }

    public int MotionCount => motions.Length;

    public static List<Body> Find(FiniteElementModel model)
    {
        IReadOnlyList<CellBlock> blocks = model.Mesh.Blocks;
        var pieces = new DisjointSets(model.Mesh.NodeCount);
        foreach (CellBlock block in blocks)
        {
            for (int cell = 0; cell < block.CellCount; cell++)
            {
                pieces.Join(block.Nodes(cell));
            }
        }

        var firstCells = new Dictionary<int, List<CellId>>();
        for (int block = 0; block < blocks.Count; block++)
        {
            for (int cell = 0; cell < blocks[block].CellCount; cell++)
            {
                int root = pieces.Root(blocks[block].Nodes(cell)[0]);
                List<CellId> known = firstCells.GetValueOrDefault(root) ?? (firstCells[root] = []);
                known.AddRange(known.Count > 0 && known[^1].Block == block ? [] : [new CellId(block, cell)]);
            }
        }

        Dictionary<string, int> uses =
            firstCells.Values.SelectMany(cells => cells.Select(cell => blocks[cell.Block].Name).Distinct())
            .CountBy(name => name).ToDictionary();
        return pieces.Groups().FindAll(nodes => firstCells.ContainsKey(nodes[0])).ConvertAll(nodes =>
            new Body(model, nodes, firstCells[nodes[0]], uses[blocks[firstCells[nodes[0]][0].Block].Name] > 1));
    }

    /// <summary>How far a node moves along an axis in one of the rigid motions.</summary>
    public double Displacement(int motion, int node, int axis) => motions[motion] < Dof.TurnX
        ? (motions[motion] == axis ? 1 : 0)
        : Point3.Axis(motions[motion] - Dof.TurnX).Cross(mesh.Location(node) - centre)[axis] / reach;

    /// <summary>Puts a mix of the rigid motions into words.</summary>
    public string Describe(ReadOnlySpan<double> mix)
    {
        Span<double> all = stackalloc double[6];
        for (int motion = 0; motion < motions.Length; motion++)
        {
            all[motions[motion]] = mix[motion];
        }

        (Point3 step, Point3 turn) = (Point3.Read(all, 0), Point3.Read(all, 1));
        if (turn.Length <= 1e-3 * step.Length)
        {
            return AxisName(step) is { } axis ? $"move in {axis}" : $"move along {Text(step.Unit, 1)}";
        }

        string pivot = Text(centre + reach / turn.LengthSquared * turn.Cross(step), reach);
        return mesh.Dimension == 2
            ? $"turn about {pivot}"
            : $"turn about {(AxisName(turn) is { } name ? $"the {name} direction" : Text(turn.Unit, 1))} " +
                $"through {pivot}";
    }

    private static string? AxisName(Point3 direction) => Enumerable.Range(0, 3)
        .Where(axis => Math.Abs(direction.Unit[axis]) > 1 - 1e-9).Select(axis => "xyz"[axis..(axis + 1)])
        .FirstOrDefault();

    private string Text(Point3 point, double scale)
    {
        var tidy = new Point3(Tidy(point.X), Tidy(point.Y), Tidy(point.Z));
        return mesh.Dimension == 2 ? tidy.InPlane.ToString() : tidy.ToString();

        double Tidy(double value) => Math.Abs(value) < 1e-6 * scale ? 0 : value;
    }
}
