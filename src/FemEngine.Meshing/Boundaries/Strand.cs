using FemEngine.Meshing.Geometry;

namespace FemEngine.Meshing.Boundaries;

/// <summary>A smooth stretch of an edge between two corners: the whole edge, unless its curve has kinks.</summary>
internal sealed class Strand(EdgePath path, List<Station> trace, Corner start, Corner end, double resolution)
{
    public EdgePath Path { get; } = path;

    /// <summary>A polyline that follows the curve closely.</summary>
    public List<Station> Trace { get; } = trace;

    public Corner Start { get; } = start;

    public Corner End { get; } = end;

    /// <summary>Lengths below this are lost in round-off.</summary>
    public double Resolution { get; } = resolution;

    /// <summary>The strand as first divided. Later splits hang under these.</summary>
    public List<Segment> Segments { get; } = [];

    /// <summary>The direction in which the strand leaves one of its corners.</summary>
    public Point2 Heading(bool atStart) =>
        (atStart ? Trace[1].Point - Trace[0].Point : Trace[^2].Point - Trace[^1].Point).Unit;
}
