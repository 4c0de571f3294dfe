using System.Runtime.InteropServices;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.FiniteDifference;

/// <summary>Three nodes, anticlockwise, in a cell that a slanted wall cuts.</summary>
internal readonly record struct CutTriangle(int Region, int A, int B, int C);

/// <summary>A node where a slanted wall crosses a grid line.</summary>
/// <param name="Place">Twice its column and twice its row. Between two lines it is the odd number.</param>
internal readonly record struct Crossing(int Node, (int X, int Y) Place);

/// <summary>
/// A rectangular grid laid over some regions. Where a slanted wall crosses a grid line there is one more node, and
/// what is left of each cell that it cuts is split into triangles.
/// </summary>
internal sealed class CutGrid
{
    public const int None = -1;

    private readonly int[] nodeAt, regionOf;
    private readonly Dictionary<Point2, Crossing> crossings = [];
    private readonly Dictionary<int, List<CutTriangle>> trianglesIn = [];

    /// <param name="x">Has a line through every corner of the regions, as <paramref name="y"/> has.</param>
    public CutGrid(ConductionProblem problem, GridAxis x, GridAxis y, CancellationToken cancellation = default)
    {
        (Problem, X, Y) = (problem, x, y);
        (nodeAt, regionOf) = (new int[x.Count * y.Count], new int[x.Count * y.Count]);
        Points = new(nodeAt.Length + x.Count + y.Count);
        Array.Fill(nodeAt, None);
        Array.Fill(regionOf, None);
        Walls =
        [
            .. from region in problem.Regions.Index()
               from wall in region.Item.Walls
               let onGrid = new GridWall(region.Index, wall, x, y)
               where onGrid.Low != onGrid.High
               select onGrid,
        ];
        new GridCutter(this).Cut(cancellation);
    }

    public ConductionProblem Problem { get; }

    public GridAxis X { get; }

    public GridAxis Y { get; }

    public IReadOnlyList<GridWall> Walls { get; }

    /// <summary>By node.</summary>
    public List<Point2> Points { get; }

    public IEnumerable<Crossing> Crossings => crossings.Values;

    public List<CutTriangle> Triangles { get; } = [];

    public int NodeCount => Points.Count;

    /// <summary><see cref="None"/> outside the regions.</summary>
    public int NodeAt(int column, int row) => nodeAt[row * X.Count + column];

    /// <summary>The region that fills the cell above and to the right of a node; or else <see cref="None"/>.</summary>
    public int RegionOf(int column, int row) => regionOf[row * X.Count + column];

    public IReadOnlyList<CutTriangle> TrianglesIn(int column, int row) =>
        trianglesIn.TryGetValue(row * X.Count + column, out List<CutTriangle>? triangles) ? triangles : [];

    /// <summary>
    /// The cells, for writing. The mesh has the grid's nodes, and its blocks have the regions' names.
    /// </summary>
    public Mesh ToMesh()
    {
        List<CellBlock> blocks = [];
        foreach ((int index, ConductingRegion region) in Problem.Regions.Index())
        {
            List<int> whole = [];
            for (int cell = 0; cell < regionOf.Length; cell++)
            {
                if (regionOf[cell] == index)
                {
                    whole.AddRange(nodeAt[cell], nodeAt[cell + 1], nodeAt[cell + X.Count + 1], nodeAt[cell + X.Count]);
                }
            }

            int[] cut = [.. Triangles.Where(each => each.Region == index).SelectMany(at => new[] { at.A, at.B, at.C })];
            blocks.AddRange(new(region.Name, CellShape.Quad4, [.. whole]), new(region.Name, CellShape.Triangle3, cut));
        }

        double[] coordinates = [.. MemoryMarshal.Cast<Point2, double>(CollectionsMarshal.AsSpan(Points))];
        return new Mesh(
            2, coordinates, blocks.FindAll(block => block.CellCount > 0), new Dictionary<string, Facet[]>());
    }

    /// <summary>The node at a corner of cells, which is made if it is not yet there.</summary>
    public int AddNode(int column, int row)
    {
        ref int node = ref nodeAt[row * X.Count + column];
        return node == None ? node = Add(new(X[column], Y[row])) : node;
    }

    /// <summary>The same where a wall crosses a grid line.</summary>
    public int AddCrossing(Point2 point, (int X, int Y) place) =>
        (crossings.TryGetValue(point, out Crossing known) ? known : crossings[point] = new(Add(point), place)).Node;

    public void AddWholeCell(int region, int column, int row)
    {
        regionOf[row * X.Count + column] = region;
        AddNode(column, row);
        AddNode(column + 1, row);
        AddNode(column, row + 1);
        AddNode(column + 1, row + 1);
    }

    public void AddTriangle(CutTriangle triangle, int column, int row)
    {
        trianglesIn.TryAdd(row * X.Count + column, []);
        trianglesIn[row * X.Count + column].Add(triangle);
        Triangles.Add(triangle);
    }

    private int Add(Point2 point)
    {
        Points.Add(point);
        return Points.Count - 1;
    }
}
