namespace FemEngine.Benchmarks.Runs;

/// <summary>A bound on a figure.</summary>
internal sealed record Target(double Bound, bool IsLeast)
{
    public static Target AtLeast(double bound) => new(bound, true);

    public static Target AtMost(double bound) => new(bound, false);

    public bool IsMetBy(double figure) => IsLeast ? figure >= Bound : figure <= Bound;

    public override string ToString() => $"{(IsLeast ? ">=" : "<=")} {Bound}";
}

/// <summary>Prints a Markdown table, a row as soon as it is known.</summary>
internal sealed class Scoreboard
{
    private static readonly int[] Widths = [9, 38, 10, 10, 9, 9, 7];

    private readonly bool judges;

    public Scoreboard(bool judges)
    {
        this.judges = judges;
        Print("case", "figure", "FemEngine", "peer", "ratio", "target", "verdict");
        Print([.. Widths.Select(width => new string('-', width))]);
    }

    public bool AllMet { get; private set; } = true;

    public void Figure(string name, string figure, double ours, Target? target = null) =>
        Print(name, figure, Format(ours), "", "", $"{target}", Verdict(target?.IsMetBy(ours)));

    /// <summary>The target is on our figure divided by the peer's.</summary>
    public void Share(string name, string figure, double ours, double? peer, Target? target) =>
        Compare(name, figure, ours, peer, ours / peer, target);

    /// <summary>The target is on the peer's time divided by ours.</summary>
    public void Lead(string name, string figure, double ours, double? peer, Target? target) =>
        Compare(name, figure, ours, peer, peer / ours, target);

    public void Fact(string name, string figure, bool holds) =>
        Print(name, figure, holds ? "yes" : "no", "", "", "yes", Verdict(holds));

    public void Fail(string name, string reason)
    {
        AllMet = false;
        Print(name, "", "", "", "", "", "FAILED");
        Console.Error.WriteLine(reason);
    }

    private static string Format(double? figure) => figure switch
    {
        null => "-",
        >= 100 => $"{figure:F0}",
        _ => $"{figure:G3}",
    };

    private static void Print(params string[] cells) => Console.WriteLine(
        $"| {string.Join(" | ", cells.Select(Pad))} |");

    private static string Pad(string cell, int column) =>
        column < 2 ? cell.PadRight(Widths[column]) : cell.PadLeft(Widths[column]);

    private void Compare(string name, string figure, double ours, double? peer, double? ratio, Target? target) => Print(
        name, figure, Format(ours), Format(peer), Format(ratio), $"{target}",
        ratio is { } known ? Verdict(target?.IsMetBy(known)) : "no peer");

    private string Verdict(bool? isMet)
    {
        if (!judges || isMet is null)
        {
            return "";
        }

        AllMet &= isMet.Value;
        return isMet.Value ? "met" : "MISSED";
    }
}
