using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Contact.Condensed;

/// <summary>
/// Contact with the bodies condensed away. Find forces f and the free motions' travel t such that the gaps and slips
/// d + (C + c) f + G t obey the contact laws, and every motion is in balance: e + G' f = S t.
/// </summary>
/// <param name="Compliance">C.</param>
/// <param name="Softness">c: the surfaces' own compliance, for each row.</param>
/// <param name="Gaps">d: the gaps and slips under the loads alone.</param>
/// <param name="Opening">G: a column for each free motion.</param>
/// <param name="MotionStiffness">S: its rows. Only stress or a brace gives a free motion any.</param>
/// <param name="Drive">e: the loads' push on each free motion.</param>
/// <param name="LoadSize">The sum of the loads' sizes, against which balance is judged.</param>
internal sealed record CondensedContact(
    Compliance Compliance,
    double[] Softness,
    double[] Gaps,
    double[][] Opening,
    double[][] MotionStiffness,
    double[] Drive,
    double LoadSize)
{
    public int RowCount => Gaps.Length;

    public int MotionCount => Drive.Length;

    /// <summary>The bodies' at the softest row or, if they are held everywhere, the surfaces' own.</summary>
    public double LargestCompliance { get; } =
        Compliance.Diagonal.DefaultIfEmpty().Max() is > 0 and var largest ? largest : Vectors.LargestSize(Softness);

    /// <summary>(C + c) f.</summary>
    public double[] Yielding(double[] forces)
    {
        double[] gaps = Compliance.Times(forces);
        for (int row = 0; row < RowCount; row++)
        {
            gaps[row] += forces[row] == 0 ? 0 : Softness[row] * forces[row];
        }

        return gaps;
    }

    /// <summary>d + G t.</summary>
    public double[] GapsAfter(double[] travel)
    {
        double[] gaps = [.. Gaps];
        for (int motion = 0; motion < MotionCount; motion++)
        {
            Vectors.AddScaled(travel[motion], Opening[motion], gaps);
        }

        return gaps;
    }

    /// <summary>e + G' f - S t.</summary>
    public double[] Imbalance(double[] forces, double[] travel) => [.. Drive.Select((drive, motion) =>
        drive + Vectors.Dot(Opening[motion], forces) - Vectors.Dot(MotionStiffness[motion], travel))];

    /// <summary>The size of the terms that make up a gap, against which round-off is judged.</summary>
    public double GapScale(CondensedSolution solution) =>
        LargestCompliance * Vectors.SumOfSizes(solution.Forces) + Vectors.SumOfSizes(solution.Travel);
}

/// <param name="Unbalanced">The push that is left on each free motion, if contact cannot hold them.</param>
internal sealed record CondensedSolution(double[] Forces, double[] Travel, double[]? Unbalanced = null);

/// <summary>Weak springs that tie the free motions to where they were.</summary>
internal sealed record Tether(double Stiffness, double[] Origin);
