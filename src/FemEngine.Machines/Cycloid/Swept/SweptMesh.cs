using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sweeping;

namespace FemEngine.Machines.Cycloid.Swept;

/// <summary>A stage's section swept into wedges, each part through its own layers, and crowned.</summary>
internal sealed class SweptMesh
{
    // Counted as if every part ran through every layer.
    private const int MostCells = 1_000_000;

    private static readonly CellPattern Wedge = CellPattern.Prism(CellShape.Triangle6);

    private readonly int[][] layersOfBlock;
    private readonly List<int> sectionNodes = [];
    private readonly Dictionary<(Facet[], int), Facet[]> lifted = [];

    public SweptMesh(SweptStage swept, StageMesh section)
    {
        (Section, Levels) = (section, new Levels(swept));
        layersOfBlock = [.. section.Parts.Select(Levels.LayersOf)];
        (double bottom, double length) = (Levels.Heights[0], Levels.Heights[^1] - Levels.Heights[0]);
        Mesh whole = Sweep.Extrude(
            section.Mesh, length, new Layers(Levels.Heights.Select(z => (z - bottom) / length)), SweptCells.Prisms,
            MostCells);
        (Dictionary<int, int> numbers, List<double> coordinates) = ([], []);
        int Keep(int block, int node, int sectionNode)
        {
            if (numbers.TryAdd(node, numbers.Count))
            {
                double z = whole.Location(node).Z + bottom;
                Point2 point = Crowned(swept, section.Parts[block].Seat, whole.Point(node), z);
                coordinates.AddRange(point.X, point.Y, z);
                sectionNodes.Add(sectionNode);
            }

            return numbers[node];
        }

        CellBlock[] blocks = [.. section.Mesh.Blocks.Select((flat, block) => whole.Blocks[block] with
        {
            Connectivity =
            [
                .. from layer in layersOfBlock[block]
                from cell in Enumerable.Range(0, flat.CellCount)
                from node in Enumerable.Range(0, Wedge.Nodes.Length)
                select Keep(block, whole.Blocks[block].Nodes(layer * flat.CellCount + cell)[node],
                    flat.Nodes(cell)[Wedge.Nodes[node].Node]),
            ],
        })];
        Mesh = new(3, [.. coordinates], blocks, new Dictionary<string, Facet[]>());
    }

    /// <summary>It has the section's blocks.</summary>
    public Mesh Mesh { get; }

    public StageMesh Section { get; }

    public Levels Levels { get; }

    /// <summary>The faces that some edges of the section sweep out across one disk.</summary>
    public Facet[] Lift(Facet[] edges, int disk) => lifted.GetValueOrDefault((edges, disk)) ?? (lifted[(edges, disk)] =
    [
        .. from layer in Levels.LayersOf(disk)
        from edge in edges
        let below = Array.IndexOf(layersOfBlock[edge.Block], layer) * Section.Mesh.Blocks[edge.Block].CellCount
        select new Facet(edge.Block, below + edge.Cell, Array.IndexOf(Wedge.Faces, edge.Side)),
    ]);

    /// <summary>The nodes that some nodes of the section sweep out.</summary>
    public IEnumerable<int> Lift(HashSet<int> nodes) =>
        Enumerable.Range(0, Mesh.NodeCount).Where(node => nodes.Contains(sectionNodes[node]));

    public IEnumerable<int> NodesOf(Func<StagePart, bool> isWanted) =>
        Mesh.Blocks.Where((_, block) => isWanted(Section.Parts[block])).SelectMany(at => at.Connectivity).Distinct();

    public bool IsAt(int node, double z) => Math.Abs(Mesh.Location(node).Z - z) < Levels.Tolerance;

    // Only the gap matters, so the disk's crowning is taken off the pin too, or off its bushing's wall.
    private static Point2 Crowned(SweptStage swept, Seat? seat, Point2 point, double z)
    {
        if (seat is null or { Kind: SeatKind.Eccentric })
        {
            return point;
        }

        double radius = point.DistanceTo(seat.Centre), inner = seat.Shaft.Bushing is null ? 0 : seat.Shaft.Radius;
        double drop = swept.Relief(seat, z) * (radius - inner) / (seat.Shaft.ContactRadius - inner);
        return drop > 0 ? point - drop / radius * (point - seat.Centre) : point;
    }
}
