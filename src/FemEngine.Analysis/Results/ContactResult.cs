using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Results;

/// <summary>The state at one corner node of a slave surface.</summary>
/// <param name="Force">On the slave.</param>
/// <param name="Slip">How far the surfaces have moved along each other.</param>
/// <param name="Length">The length of surface that the node stands for.</param>
internal sealed record ContactState(
    Point2 Position, Point2 Force, double Pressure, double Gap, double Slip, double Length);

/// <param name="NodalPressures">By mesh node, on both surfaces; nodes that are left out have none.</param>
internal sealed record ContactResult(
    string Name,
    IReadOnlyList<ContactState> States,
    IReadOnlyDictionary<int, double> NodalPressures)
{
    public IReadOnlyList<ContactState> Closed { get; } = [.. States.Where(state => state.Pressure > 0)];

    /// <summary>The whole force on the slave.</summary>
    public Point2 Force => Closed.Aggregate(default(Point2), (sum, state) => sum + state.Force);

    public double PeakPressure => States.Max(state => state.Pressure);

    public double LargestSlip => Closed.Select(state => state.Slip).DefaultIfEmpty().Max();

    /// <summary>The length of surface that is in contact, to within an edge.</summary>
    public double Width => Closed.Sum(state => state.Length);
}
