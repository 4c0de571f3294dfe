using FemEngine.Meshing.Boundaries;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Quality;
using FemEngine.Meshing.Sweeping;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Meshing.Mapped;

/// <summary>Fills a region of four edges with eight-node quadrilaterals, by transfinite interpolation.</summary>
internal sealed class MappedBlock
{
    // A cell's nodes as steps along and across the grid of levels, anticlockwise.
    private static readonly (int I, int J)[] NodeSteps =
        [(0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1)];

    private readonly Layers along;
    private readonly Layers across;
    private readonly string?[] names;
    private readonly Point2[] bottom, right, top, left;

    private MappedBlock(Region region, Layers along, Layers across)
    {
        (this.along, this.across) = (along, across);
        IReadOnlyList<Edge> edges = region.Outline.Edges;
        (Point2 start, Point2 end) = (edges[0].Curve.At(0), edges[0].Curve.At(1));
        double GapTo(Point2 corner) => new BlockSide(edges[1], corner).At(0).DistanceTo(corner);
        bool runsOn = GapTo(end) <= GapTo(start);
        var leftSide = new BlockSide(edges[runsOn ? 3 : 1], start);
        BlockSide[] sides =
            [new(edges[0], start), new(edges[runsOn ? 1 : 3], end), new(edges[2], leftSide.At(1)), leftSide];
        names = Array.ConvertAll(sides, side => side.Name);
        (bottom, right) = (Divide(sides[0], along), Divide(sides[1], across));
        (top, left) = (Divide(sides[2], along), Divide(sides[3], across));
    }

    /// <param name="along">Divides the first and third edges, from the start of the first edge's curve.</param>
    /// <param name="across">Divides the other two, from the first edge to the third.</param>
    /// <exception cref="MeshingException">The region cannot be mapped, or the mesh would be too large.</exception>
    public static Mesh Mesh(Region fourSided, Layers along, Layers across, int cellLimit = Mesher.DefaultCellLimit)
    {
        int strands = new Boundary([fourSided], CancellationToken.None).Strands.Count;
        if (fourSided.Holes.Count > 0 || fourSided.Outline.Edges.Count != 4 || strands != 4)
        {
            throw new MeshingException(
                $"A mapped block needs four smooth edges and no hole, but region '{fourSided.Name}' has "
                + (fourSided.Holes.Count > 0 ? "a hole" : $"{strands} smooth stretches")
                + ". Redraw it, or mesh it with triangles.");
        }

        if ((long)along.Count * across.Count > Math.Min(cellLimit, Mesher.GreatestCellLimit))
        {
            throw new MeshTooLargeException(cellLimit);
        }

        Mesh mesh = new MappedBlock(fourSided, along, across).Build(fourSided.Name);
        return CellGauge.FindFold(mesh, mesh.Blocks[0], 0, mesh.CellCount) is { } place
            ? throw new MeshingException(
                $"The grid of region '{fourSided.Name}' folds over near {place.InPlane}. Its corners must be under "
                + "180 degrees and its opposite edges must face each other; otherwise mesh it with triangles.")
            : mesh;
    }

    private static Point2[] Divide(BlockSide side, Layers layers)
    {
        Point2[] points =
            [.. Enumerable.Range(0, 2 * layers.Count + 1).Select(level => side.At(layers.AtLevel(level)))];
        for (int middle = 1; middle < points.Length; middle += 2)
        {
            // An arc turns through twice the angle between its two half chords.
            (Point2 before, Point2 after) = (points[middle] - points[middle - 1], points[middle + 1] - points[middle]);
            if (2 * Math.Atan2(Math.Abs(before.Cross(after)), before.Dot(after)) > 1.001 * Sweep.GreatestLayerAngle)
            {
                throw new MeshingException(
                    $"Near {points[middle]}, a cell's side would turn through more than 45 degrees. Use more cells.");
            }
        }

        return points;
    }

    private Mesh Build(string name)
    {
        bool isClockwise = IsClockwise();
        var coordinates = new List<double>();
        var connectivity = new List<int>();
        var numbers = new int[bottom.Length, left.Length];
        var facets = new List<(string Name, Facet Facet)>();
        for (int cell = 0; cell < along.Count * across.Count; cell++)
        {
            (int row, int column) = Math.DivRem(cell, along.Count);

            // Swapping the two steps mirrors a cell, and lists its sides backwards.
            foreach ((int first, int second) in NodeSteps)
            {
                (int i, int j) = isClockwise
                    ? (2 * column + second, 2 * row + first)
                    : (2 * column + first, 2 * row + second);
                if (numbers[i, j] == 0)
                {
                    Point2 point = At(i, j);
                    coordinates.AddRange(point.X, point.Y);
                    numbers[i, j] = coordinates.Count / 2;
                }

                connectivity.Add(numbers[i, j] - 1);
            }

            bool[] borders = [row == 0, column == along.Count - 1, row == across.Count - 1, column == 0];
            facets.AddRange(Enumerable.Range(0, 4)
                .Where(side => borders[side] && names[side] is not null)
                .Select(side => (names[side]!, new Facet(0, cell, isClockwise ? 3 - side : side))));
        }

        return new Mesh(2, [.. coordinates], [new CellBlock(name, CellShape.Quad8, [.. connectivity])],
            facets.GroupBy(named => named.Name, named => named.Facet)
                .ToDictionary(set => set.Key, set => set.ToArray()));
    }

    private bool IsClockwise()
    {
        Point2[] outline = [.. bottom, .. right, .. top.Reverse(), .. left.Reverse()];
        return outline.Zip(outline.Skip(1), (from, to) => (from - outline[0]).Cross(to - from)).Sum() < 0;
    }

    // Coons's patch: the ruled surface from bottom to top, plus a blend of its misfits at the left and right.
    private Point2 At(int i, int j)
    {
        (double u, double v) = (along.AtLevel(i), across.AtLevel(j));
        Point2 Ruled(int column) => bottom[column] + v * (top[column] - bottom[column]);
        return (u, v) switch
        {
            (0, _) => left[j],
            (1, _) => right[j],
            (_, 0) => bottom[i],
            (_, 1) => top[i],
            _ => Ruled(i) + (1 - u) * (left[j] - Ruled(0)) + u * (right[j] - Ruled(bottom.Length - 1)),
        };
    }
}
