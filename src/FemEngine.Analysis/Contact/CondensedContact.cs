using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Contact;

/// <summary>
/// Contact with the bodies condensed away. Find forces f >= 0 and the free motions' travel t such that the gaps
/// d + C f + G t are not negative, each force or its gap is zero, and every motion is in balance: e + G' f = 0.
/// </summary>
/// <param name="Compliance">C, square.</param>
/// <param name="Gaps">d: the gaps under the loads alone.</param>
/// <param name="Opening">G: a column for each free motion.</param>
/// <param name="Drive">e: the loads' push on each free motion.</param>
/// <param name="LoadSize">The sum of the loads' sizes, against which balance is judged.</param>
internal sealed record CondensedContact(
    double[] Compliance,
    double[] Gaps,
    double[] Opening,
    double[] Drive,
    double LoadSize)
{
    public int NodeCount => Gaps.Length;

    public int MotionCount => Drive.Length;

    public double LargestCompliance { get; } =
        Enumerable.Range(0, Gaps.Length).Select(i => Compliance[i * Gaps.Length + i]).DefaultIfEmpty().Max();

    public ReadOnlySpan<double> ComplianceTo(int node) => Compliance.AsSpan(node * NodeCount, NodeCount);

    public ReadOnlySpan<double> OpeningBy(int motion) => Opening.AsSpan(motion * NodeCount, NodeCount);

    /// <summary>e + G' f.</summary>
    public double[] Imbalance(double[] forces) =>
        [.. Drive.Select((drive, motion) => drive + Vectors.Dot(OpeningBy(motion), forces))];
}

/// <param name="Unbalanced">The push that is left on each free motion, if contact cannot hold them.</param>
internal sealed record CondensedSolution(double[] Forces, double[] Travel, double[]? Unbalanced = null);
