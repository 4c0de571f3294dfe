using System.Collections.Immutable;
using FemEngine.Analysis.Results;

namespace FemEngine.Machines.Worksheets;

/// <summary>The inputs of a hand calculation. The name of each ends in its unit.</summary>
public abstract record Sheet
{
    // A taken value that is further than this from its formula's is more than a rounding.
    private const double Rounding = 0.05;

    // Shared, so that two sheets of the same inputs are equal.
    private static readonly ImmutableSortedDictionary<string, double> NoneTaken =
        ImmutableSortedDictionary.Create<string, double>(StringComparer.Ordinal);

    private protected Sheet()
    {
    }

    private protected abstract string Method { get; }

    private protected abstract string Range { get; }

    private ImmutableSortedDictionary<string, double> Taken { get; init; } = NoneTaken;

    /// <summary>A copy whose later steps go on with a value of your own in place of one step's result.</summary>
    /// <param name="step">A <see cref="SheetStep.Name"/>.</param>
    /// <param name="value">In that step's unit.</param>
    public Sheet Taking(string step, double value) => this with { Taken = Taken.SetItem(step, value) };

    /// <summary>Works the sheet through.</summary>
    /// <exception cref="ArgumentException">Some inputs are impossible. The message has a line for each.</exception>
    public SheetResult Calculate()
    {
        Worksheet sheet = Work();
        return sheet.Faults.Count == 0
            ? new(Method, Range, sheet)
            : throw new ArgumentException(new DesignException(sheet.Faults).Message);
    }

    /// <summary>If the result has faults, the rest of it means nothing.</summary>
    internal Worksheet Work()
    {
        var sheet = new Worksheet(Taken);
        SheetInput.EnterAll(this, sheet);
        if (sheet.Faults.Count == 0)
        {
            Fill(sheet);
            JudgeTaken(sheet);
        }

        if (sheet.Faults.Count == 0 && sheet.Steps.FirstOrDefault(step => !double.IsFinite(step.Result)) is { } lost)
        {
            sheet.Refuse("kind", $"the {lost.Name} has no finite value; check the units of what you gave");
        }

        return sheet;
    }

    /// <summary>Adds the steps and the checks. Each input is by then one that is allowed on its own.</summary>
    private protected abstract void Fill(Worksheet sheet);

    private void JudgeTaken(Worksheet sheet)
    {
        bool isWhole = sheet.Faults.Count == 0;
        foreach ((string name, double value) in Taken)
        {
            string key = Worksheet.TakenKey(name);
            if (sheet.Steps.FirstOrDefault(step => step.Name == name) is not { } step)
            {
                sheet.RefuseIf(isWhole, key,
                    $"there is no such step; {Wording.Names([.. sheet.Steps.Select(step => step.Name)])}");
            }
            else if (!double.IsFinite(value) || (value <= 0 && step.Result > 0) || (value < 0 && step.Result == 0))
            {
                sheet.Refuse(key, $"{SheetValue.Words(value, step.Unit)} is not allowed; it must be greater than 0");
            }
            else if (isWhole && !sheet.Uses(step))
            {
                sheet.Refuse(key, "no later step or check uses this, so it would have no effect; leave it out");
            }
            else if (Math.Abs(value - step.Result) > Rounding * Math.Abs(step.Result))
            {
                sheet.Warn(SheetWarning.TakenDiffers, $"The {name} is taken as {SheetValue.Words(value, step.Unit)}, " +
                    $"which is more than {Warning.Percent(Rounding)} from its formula's " +
                    $"{SheetValue.Words(step.Result, step.Unit)}.");
            }
        }
    }
}
