namespace FemEngine.Machines.Drives.Motion;

/// <summary>
/// The piece of a polyline that is in use, carried on past its ends. It changes only between steps, so that no step
/// sees a corner and none can leap a short piece.
/// </summary>
internal sealed class Piece(Polyline line)
{
    private double origin, height, slope, start;

    public double End { get; private set; }

    public double this[double at] => height + slope * (at - origin);

    /// <summary>Negative outside the piece.</summary>
    public double Margin(double at) => Math.Min(at - start, End - at);

    public void MoveTo(double at)
    {
        int piece = line.PieceAt(at);
        (origin, height) = line.Points[Math.Max(piece - 1, 0)];
        slope = line.Slope(piece);
        start = piece > 0 ? origin : double.NegativeInfinity;
        End = piece < line.Points.Length ? line.Points[piece].At : double.PositiveInfinity;
    }
}
