using static System.FormattableString;

namespace FemEngine.Machines.Cycloid.Sizing;

/// <summary>Shares a ratio among one or two stages.</summary>
internal static class RatioSplit
{
    public const int FewestLobes = 6;
    public const int MostLobes = 399;

    // The most that is given to a stage unasked. Beyond it the pins grow thin and the efficiency poor.
    private const int UsualLobes = 87;

    // How far the ratio that is built may be from the one asked for.
    private const double Tolerance = 0.1;

    /// <summary>The lobes of each stage, the output's first: the nearest ratio, and then the most even split.</summary>
    public static int[] Lobes(SizingRequest request)
    {
        IReadOnlyList<StageChoices> stages = request.Stages.Count > 0
            ? request.Stages
            : [.. Enumerable.Repeat(new StageChoices(), request.Ratio < UsualLobes + 0.5 ? 1 : 2)];
        IEnumerable<int> Options(int stage, int most) => stages[stage].Lobes is { } given
            ? [given]
            : Enumerable.Range(FewestLobes, most - FewestLobes + 1).Reverse();

        IEnumerable<int[]> splits = stages.Count == 1
            ? Options(0, MostLobes).Select(lobes => new[] { lobes })
            : Options(0, UsualLobes).SelectMany(slow => Options(1, UsualLobes).Select(fast => new[] { slow, fast }));
        return splits.MinBy(split => (Math.Abs(Ratio(split) - request.Ratio), split.Max()))!;
    }

    public static int Ratio(int[] lobes) => lobes.Aggregate(1, (product, stage) => product * stage);

    public static DesignFault? Check(SizingRequest request, int[] lobes)
    {
        if (Math.Abs(Ratio(lobes) - request.Ratio) <= Tolerance * request.Ratio)
        {
            return null;
        }

        string advice = request.Stages.Any(stage => stage.Lobes is not null) ? "change the ratio or the lobes"
            : request.Stages.Count > 0 && request.Ratio is >= FewestLobes and <= UsualLobes * UsualLobes
            ? "change the number of stages"
            : Invariant($"ask for a ratio from {FewestLobes} to {UsualLobes * UsualLobes}, input over output speed");
        return new("ratio", Invariant($"the nearest that can be had is {string.Join(" x ", lobes)}; {advice}"));
    }
}
