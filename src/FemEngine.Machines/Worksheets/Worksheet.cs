using System.Text.RegularExpressions;
using static FemEngine.Machines.Worksheets.SheetValue;

namespace FemEngine.Machines.Worksheets;

/// <summary>Keeps the steps of a hand calculation, and puts the designer's choices in place of their results.</summary>
/// <param name="choices">By the step's name, and in its unit.</param>
internal sealed partial class Worksheet(IReadOnlyDictionary<string, double> choices)
{
    /// <summary>A value this near to a limit or a whole number, as a share of it, is there but for round-off.</summary>
    public const double RoundOff = 1e-9;

    private const int Digits = 3;

    private readonly Dictionary<string, SheetValue> symbols = [];

    public List<SheetValue> Inputs { get; } = [];

    public List<SheetStep> Steps { get; } = [];

    public List<SheetCheck> Checks { get; } = [];

    public List<SheetWarning> Warnings { get; } = [];

    public List<DesignFault> Faults { get; } = [];

    /// <summary>The value taken for a step.</summary>
    public double this[string name] => Find(name).Taken;

    /// <summary>A step's name as decks and summaries spell it.</summary>
    public static string Key(string step) => step.Replace(' ', '_').Replace('-', '_');

    public static string TakenKey(string step) => $"taken.{Key(step)}";

    public static double Round(double value) => Rounded(value, Math.Round);

    public static double RoundUp(double value) => Rounded(value, Whole);

    public static double RoundDown(double value) => Rounded(value, units => Math.Floor(units + RoundOff));

    /// <summary>The least whole number that is enough.</summary>
    public static double Whole(double count) => Math.Max(1, Math.Ceiling(count - RoundOff));

    public SheetStep Find(string name) => Steps.Single(step => step.Name == name);

    public double? Choice(string name) => choices.TryGetValue(name, out double chosen) ? chosen : null;

    /// <summary>Enters an input, which the formulas may then name by its symbol.</summary>
    public void Give(string name, string symbol, double value, string unit = "")
    {
        Inputs.Add(new(name, symbol, value, unit));
        symbols[symbol] = Inputs[^1];
    }

    /// <param name="formula">As "symbol = expression". The symbols in the expression are the step's inputs.</param>
    /// <returns>The value taken.</returns>
    public double Add(string name, string formula, double result, string unit = "", Func<double, double>? round = null)
    {
        string[] sides = formula.Split(" = ", 2);
        SheetValue[] inputs =
            [.. Symbol().Matches(sides[^1]).Select(word => symbols.GetValueOrDefault(word.Value)).OfType<SheetValue>()];
        double taken = Choice(name) ?? round?.Invoke(result) ?? result;
        Steps.Add(new(name, formula, [.. inputs.Distinct()], result, taken, unit));
        if (sides is [var symbol, _])
        {
            symbols[symbol] = new(name, symbol, taken, unit);
        }

        return taken;
    }

    /// <summary>A step that an optional input can settle.</summary>
    public double Settle(string name, string formula, double result, string unit, double? given)
    {
        RefuseIf(given is not null && Choice(name) is not null, TakenKey(name), "an input settles this too; keep one");
        return Add(name, formula, result, unit, _ => given ?? result);
    }

    /// <summary>A step whose value is a whole number.</summary>
    public double Count(string name, string formula, double result, int? given = null)
    {
        RefuseIf(Choice(name) is { } chosen && !double.IsInteger(chosen), TakenKey(name), "write a whole number");
        return Settle(name, formula, result, "", given);
    }

    /// <summary>Whether a later step or a check goes on with the value taken for this one.</summary>
    public bool Uses(SheetStep step) =>
        Steps.SkipWhile(other => other != step).Skip(1).Any(later => later.Inputs.Any(input => input.Name == step.Name))
        || Checks.Exists(check => check.Unit == step.Unit && (check.Value == step.Taken || check.Limit == step.Taken));

    /// <param name="limit">None to check nothing.</param>
    public void AtMost(string name, double value, double? limit, string unit = "") =>
        Checks.AddRange(limit is { } most ? [new(name, value, most, isUpperLimit: true, unit)] : []);

    /// <inheritdoc cref="AtMost"/>
    public void AtLeast(string name, double value, double? limit, string unit = "") =>
        Checks.AddRange(limit is { } least ? [new(name, value, least, isUpperLimit: false, unit)] : []);

    /// <summary>Warns if a value is outside the range of the method.</summary>
    public void Expect(string name, double value, double from, double to = double.PositiveInfinity, string unit = "")
    {
        if (value < from - RoundOff * Math.Abs(from) || value > to + RoundOff * Math.Abs(to))
        {
            string range = value < from ? $"starts at {Words(from, unit)}" : $"ends at {Words(to, unit)}";
            Warn(SheetWarning.OutsideRange, $"The {name} is {Words(value, unit)}, and the method's range {range}.");
        }
    }

    public void Warn(string code, string message) => Warnings.Add(new(code, message));

    public void Refuse(string key, string message) => Faults.Add(new(key, message));

    /// <returns>Whether it was refused.</returns>
    public bool RefuseIf(bool isImpossible, string key, string message)
    {
        Faults.AddRange(isImpossible ? [new(key, message)] : []);
        return isImpossible;
    }

    /// <summary>Refuses an optional input that is given without others that it needs.</summary>
    public void Needs(string key, params string[] others)
    {
        string[] missing = Array.FindAll(others, other => !Has(other));
        RefuseIf(Has(key) && missing.Length > 0, key,
            $"this has no effect without {string.Join(" and ", missing)}; add that, or leave this out");
    }

    /// <summary>Refuses optional inputs that are given in part.</summary>
    public void Together(params string[] keys) => Needs(Array.Find(keys, Has) ?? keys[0], keys);

    private static double Rounded(double value, Func<double, double> toWhole)
    {
        double scale = Math.Pow(10, Digits - 1 - Math.Floor(Math.Log10(value)));
        return toWhole(value * scale) / scale;
    }

    [GeneratedRegex("[A-Za-z][A-Za-z0-9]*")]
    private static partial Regex Symbol();

    private bool Has(string key) => Inputs.Exists(input => input.Name == key);
}
