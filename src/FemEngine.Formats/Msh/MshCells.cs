using System.Runtime.InteropServices;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Msh;

/// <summary>Picks out the elements of a file that are the cells of its mesh.</summary>
internal static class MshCells
{
    /// <summary>The elements of the highest dimension, each once, and anticlockwise if they are plane.</summary>
    public static List<MshElement> Of(MshContents contents)
    {
        int dimension = contents.Elements.Max(element => element.Type.Dimension);

        // Version 2.2 repeats an element for each group that it is in.
        List<MshElement> cells = [.. contents.Elements
            .Where(element => element.Type.Dimension == dimension)
            .GroupBy(element => element.Nodes, new SameNodes())
            .Select(copies => copies.Count() == 1
                ? copies.First()
                : copies.First() with { Groups = [.. copies.SelectMany(copy => copy.Groups).Distinct()] })];
        var numbers = new HashSet<int>();
        if (cells.Find(cell => !numbers.Add(cell.Number)) is { } repeated)
        {
            throw contents.Error(repeated, $"element {repeated.Number} is given twice; give each its own number");
        }

        if (dimension == 2)
        {
            CheckFlat(contents, cells);
            cells = cells.ConvertAll(cell => Anticlockwise(cell, contents.Points));
            CheckUnfolded(contents, cells);
        }

        return cells;
    }

    private static void CheckFlat(MshContents contents, List<MshElement> cells)
    {
        Point3 first = contents.Points[cells[0].Nodes[0]];
        double extent = cells.Max(cell => cell.Nodes.Max(node => contents.Points[node].DistanceTo(first)));
        bool IsRaised(int node) => Math.Abs(contents.Points[node].Z - first.Z) > 1e-9 * extent;
        if (cells.Find(cell => cell.Nodes.Any(IsRaised)) is { } raised)
        {
            throw contents.Error(raised, $"element {raised.Number} is not in the x-y plane and the file has no volume "
                + "elements, but shells are not supported; mesh a solid with gmsh -3, and put it in a Physical Volume");
        }
    }

    private static MshElement Anticlockwise(MshElement cell, List<Point3> points)
    {
        int corners = cell.Type.Shape!.CornerCount;
        Point2 Corner(int i) => points[cell.Nodes[i]].InPlane;
        bool isClockwise = (Corner(2) - Corner(0)).Cross(Corner(corners - 1) - Corner(1)) < 0;
        int Mirrored(int i) => cell.Nodes[i < corners ? (corners - i) % corners : 3 * corners - 1 - i];
        return isClockwise ? cell with { Nodes = [.. Enumerable.Range(0, cell.Nodes.Length).Select(Mirrored)] } : cell;
    }

    // Turning cells round must not hide one that was clockwise because it lies over its neighbour.
    private static void CheckUnfolded(MshContents contents, List<MshElement> cells)
    {
        var owners = new Dictionary<(int, int), int>();
        foreach (MshElement cell in cells)
        {
            CellShape shape = cell.Type.Shape!;
            foreach ((int, int) edge in shape.Edges.Select(edge => (cell.Nodes[edge.From], cell.Nodes[edge.To])))
            {
                if (!owners.TryAdd(edge, cell.Number))
                {
                    throw contents.Error(
                        cell, $"element {cell.Number} lies over element {owners[edge]}; mesh the part again");
                }
            }
        }
    }

    private sealed class SameNodes : IEqualityComparer<int[]>
    {
        public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(int[] nodes)
        {
            var hash = new HashCode();
            hash.AddBytes(MemoryMarshal.AsBytes(nodes.AsSpan()));
            return hash.ToHashCode();
        }
    }
}
