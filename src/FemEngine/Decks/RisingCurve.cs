using FemEngine.Decks.Units;

namespace FemEngine.Decks;

/// <summary>Reads a curve of stress against a strain or a length, as a list of pairs.</summary>
internal static class RisingCurve
{
    /// <summary>At least two points, the first at zero; none after an error.</summary>
    /// <param name="mayLevel">Whether the stress may stay the same from one point to the next.</param>
    public static (double At, double Stress)[]? Read(DeckValue value, Dimension along, bool mayLevel, string example)
    {
        int known = value.Errors.Count;
        IReadOnlyList<DeckValue>[] rows = [.. value.Items().Select(row => row.OneOrMore())];
        if (rows.Length < 2 || rows.Any(row => row.Count != 2))
        {
            value.Report($"write two or more pairs, as in {example}");
            return null;
        }

        (double At, double Stress)[] points =
            [.. rows.Select(row => (row[0].NotNegative(along), row[1].NotNegative(Dimensions.Stress)))];
        if (points[0].At > 0)
        {
            rows[0][0].Report($"the curve must start at zero, as in {example}");
        }

        for (int i = 1; i < points.Length; i++)
        {
            double rise = points[i].Stress - points[i - 1].Stress;
            if (points[i].At <= points[i - 1].At || rise < 0 || (rise == 0 && !mayLevel))
            {
                rows[i][0].Report("each point must lie beyond the one before it, and "
                    + (mayLevel ? "no lower; give true stresses, which do not fall as a bar necks" : "higher"));
            }
        }

        return value.Errors.Count == known ? points : null;
    }
}
