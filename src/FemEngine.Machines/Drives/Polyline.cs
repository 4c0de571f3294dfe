namespace FemEngine.Machines.Drives;

/// <summary>Straight between its points, and level beyond them. Two points at one place make a step.</summary>
internal sealed record Polyline((double At, double Value)[] Points)
{
    public double First => Points[0].At;

    public double Last => Points[^1].At;

    /// <summary>0 before one time and after another, and 1 between them, reached over a ramp.</summary>
    public static Polyline Window(double start, double ramp, double? end) =>
        new([(start, 0), (start + ramp, 1), .. end is { } stop ? new[] { (stop, 1.0), (stop, 0.0) } : []]);

    /// <summary>The piece that holds a place: piece i ends at point i, and the last has no end.</summary>
    public int PieceAt(double at)
    {
        (int low, int high) = (0, Points.Length);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = Points[middle].At <= at ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    public double Slope(int piece) => piece == 0 || piece == Points.Length
        ? 0
        : (Points[piece].Value - Points[piece - 1].Value) / (Points[piece].At - Points[piece - 1].At);

    /// <summary>Copies of a line that starts at 0, end to end.</summary>
    public Polyline Repeated(int count) => new(
    [
        .. from copy in Enumerable.Range(0, count)
           from point in Points
           select (point.At == Last ? (copy + 1) * Last : Math.Min(copy * Last + point.At, (copy + 1) * Last),
               point.Value),
    ]);
}
