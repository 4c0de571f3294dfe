using FemEngine.Machines.Worksheets;

namespace FemEngine.Validation;

internal enum ComparisonKind
{
    /// <summary>A figure that a source prints, against the one that follows from its inputs.</summary>
    Figure,

    /// <summary>One entry of a table, against what other entries allow.</summary>
    Table,

    /// <summary>A problem with a known answer, solved afresh.</summary>
    Benchmark,
}

/// <summary>One value that the engine should give, and the means to compute it.</summary>
/// <param name="Printed">What the source prints; none if it is no single number, or if nothing is printed.</param>
/// <param name="Expected">None if the source does not give enough to compute anything.</param>
/// <param name="Tolerance">In the value's unit.</param>
internal sealed record Comparison(
    string Quantity, string Unit, double? Printed, double? Expected, double Tolerance, Func<double> Compute)
{
    /// <summary>Leaves room for a source's rounding of constants, such as 9550 for 30000/pi, and no more.</summary>
    public const double FigureTolerance = 1e-3;

    public ComparisonKind Kind { get; init; }

    public bool IsErratum { get; init; }

    /// <summary>Why the printed figure is wrong, what is missing, or what the value is compared with.</summary>
    public string? Note { get; init; }

    /// <param name="expected">Recomputed by hand from the source's inputs.</param>
    public static Comparison Figure(string quantity, string unit, double printed, double expected, Func<double> ours) =>
        new(quantity, unit, printed, expected, FigureTolerance * Math.Abs(expected), ours);

    /// <param name="tolerance">Relative.</param>
    public static Comparison Benchmark(
        string quantity, string unit, double expected, double tolerance, Func<double> ours) =>
        new(quantity, unit, null, expected, tolerance * Math.Abs(expected), ours) { Kind = ComparisonKind.Benchmark };

    public static Comparison Missing(string quantity, string unit, double? printed, string missing) =>
        new(quantity, unit, printed, null, 0, () => double.NaN) { Note = missing };

    /// <summary>The result of a step's formula, whatever value is taken after it.</summary>
    /// <param name="scale">From the step's unit to the source's.</param>
    public static Func<double> Step(Sheet sheet, string name, double scale = 1) =>
        () => scale * sheet.Calculate()[name].Result;

    public Comparison Erratum(string reason) => this with { IsErratum = true, Note = reason };

    /// <summary>A benchmark whose answer is printed, and does not come from a formula or another solver.</summary>
    public Comparison Published() => this with { Printed = Expected };

    /// <summary>Only cancellation escapes: any other trouble is a failure of this comparison alone.</summary>
    public Finding Judge(string source)
    {
        if (Expected is not { } expected)
        {
            return new(source, this, null, Finding.NotReproducible, Note);
        }

        try
        {
            double ours = Compute();
            return !double.IsFinite(ours) ? new(source, this, null, Finding.Fails, "there is no finite value")
                : Math.Abs(ours - expected) <= Tolerance + 1e-12 * Math.Abs(expected)
                ? new(source, this, ours, IsErratum ? Finding.Erratum : Finding.Agrees, Note)
                : new(source, this, ours, Finding.Fails, $"it is off by {SheetValue.Words(ours - expected, Unit)}, " +
                    $"and {SheetValue.Words(Tolerance, Unit)} is allowed");
        }
        catch (Exception error) when (error.GetBaseException() is not OperationCanceledException)
        {
            return new(source, this, null, Finding.Fails, error.GetBaseException().Message.ReplaceLineEndings("; "));
        }
    }
}
