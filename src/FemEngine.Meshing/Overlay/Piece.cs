using FemEngine.Meshing.Boundaries;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Meshing.Overlay;

/// <summary>A stretch of boundary that meets no other except at its ends.</summary>
internal sealed class Piece(Track track, Joint start, Joint end)
{
    public Track Track => track;

    public Joint Start => start;

    public Joint End => end;

    /// <summary>The edges that lie along it. The track is on the first.</summary>
    public List<Edge> Edges { get; } = [];

    /// <summary>The regions on its left, in rising order.</summary>
    public int[] Left { get; set; } = [];

    public int[] Right { get; set; } = [];

    public string? Name => Edges.Find(edge => edge.Name is not null)?.Name;

    public double MaxSize => Edges.Min(edge => edge.MaxSize);

    public bool Bounds(int region) => Left.Contains(region) != Right.Contains(region);
}
