using FemEngine.Meshing.Geometry;

namespace FemEngine.Formats.Drawing;

/// <summary>A flat part, in mm.</summary>
/// <param name="Regions">Several for a set of like parts, such as the ring pins.</param>
/// <param name="Height">Where it starts and ends along z; none if it has no thickness.</param>
internal sealed record PartDrawing(string Name, IReadOnlyList<Region> Regions, (double From, double To)? Height)
{
    /// <summary>Each region's outline, and then its holes.</summary>
    public IEnumerable<Contour> Contours => Regions.SelectMany(Contour.Of);
}
