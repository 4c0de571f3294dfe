namespace FemEngine.Analysis.Heat;

/// <summary>The span of the temperatures seen so far, against which errors are measured.</summary>
internal readonly record struct TemperatureRange(double Lowest, double Highest)
{
    /// <summary>Differences below this share of a temperature are not worth resolving.</summary>
    private const double Finest = 1e-5;

    public static TemperatureRange Empty => new(double.PositiveInfinity, double.NegativeInfinity);

    public double Magnitude => Math.Max(Math.Abs(Lowest), Math.Abs(Highest));

    /// <summary>The least width that a range of this magnitude is taken to have. Never zero.</summary>
    public double Resolution => Math.Max(Finest * Magnitude, double.Epsilon);

    public double Width => Math.Max(Highest - Lowest, Resolution);

    public TemperatureRange With(double[] temperatures, int[] nodes)
    {
        (double lowest, double highest) = this;
        foreach (int node in nodes)
        {
            (lowest, highest) = (Math.Min(lowest, temperatures[node]), Math.Max(highest, temperatures[node]));
        }

        return new(lowest, highest);
    }
}
