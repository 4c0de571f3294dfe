using FemEngine.Meshing.Overlay;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Meshing.Geometry;

/// <summary>
/// Combines regions, keeping their exact curves and their edges' names and sizes. A result is any number of separate
/// regions, each named after the first operand. Where edges coincide, the first that has a name gives it. A result that
/// narrows to a point, as at touching corners, throws <see cref="MeshingException"/> with the place.
/// </summary>
internal static class Booleans
{
    public static IReadOnlyList<Region> Union(params IReadOnlyList<Region> regions) =>
        Combine(regions, inside => inside.Length > 0);

    public static IReadOnlyList<Region> Intersect(params IReadOnlyList<Region> regions) =>
        Combine(regions, inside => inside.Length == regions.Count);

    public static IReadOnlyList<Region> Subtract(Region body, params IReadOnlyList<Region> tools) =>
        Combine([body, .. tools], inside => inside is [0]);

    /// <summary>The same regions in the same order, but sharing their common edges, so that they mesh as one.</summary>
    /// <exception cref="MeshingException">Two regions overlap, or touch only at a point.</exception>
    public static IReadOnlyList<Region> Bond(params IReadOnlyList<Region> regions)
    {
        if (regions.Count < 2)
        {
            return regions;
        }

        List<Piece> pieces = Arrangement.Of(regions);
        foreach (Piece piece in pieces)
        {
            if ((piece.Left.Length > 1 ? piece.Left : piece.Right) is [int first, int second, ..])
            {
                throw new MeshingException(
                    $"Regions '{regions[first].Name}' and '{regions[second].Name}' overlap near {piece.Track.Middle}. "
                    + "Subtract one from the other, or move them apart.");
            }
        }

        Outlines.CheckJunctions(pieces.Where(piece => piece.Left.Length != piece.Right.Length));
        List<Run> runs = Run.Join([.. pieces.Where(piece => !piece.Left.SequenceEqual(piece.Right))]);
        return [.. regions.Select((region, index) => Rebuild(region, runs.Where(run => run.Pieces[0].Bounds(index))))];
    }

    // The outline starts where it did, which is how a mapped block knows its directions.
    private static Region Rebuild(Region region, IEnumerable<Run> runs) =>
        Outlines.Regions(region.Name, [.. runs.OrderBy(run => !run.Pieces[0].Edges.Contains(region.Outline.Edges[0]))])
            is [Region whole]
            ? whole
            : throw new MeshingException($"The holes of region '{region.Name}' leave nothing, or cut it in pieces.");

    /// <param name="keeps">Whether to keep a place, given the operands that it lies in.</param>
    private static List<Region> Combine(IReadOnlyList<Region> regions, Func<int[], bool> keeps) => regions.Count == 0
        ? []
        : Outlines.Regions(
            regions[0].Name,
            Run.Join([.. Arrangement.Of(regions).Where(piece => keeps(piece.Left) != keeps(piece.Right))]));
}
