namespace FemEngine.Machines.Cycloid.Sizing;

/// <summary>One line of a hand calculation.</summary>
/// <param name="Name">Also the key under which a designer's choice is given.</param>
/// <param name="Result">What the formula gives.</param>
/// <param name="Taken">What later steps go on with: the result, that rounded, or the designer's choice.</param>
/// <param name="Unit">Empty for a pure number.</param>
internal sealed record SizingStep(string Name, string Formula, double Result, double Taken, string Unit);

/// <summary>Keeps the steps of a hand calculation, and puts the designer's choices in place of their results.</summary>
/// <param name="choices">By the step's name, and in its unit.</param>
internal sealed class Worksheet(IReadOnlyDictionary<string, double> choices)
{
    private const int Digits = 3;

    private readonly List<SizingStep> steps = [];

    public IReadOnlyList<SizingStep> Steps => steps;

    /// <summary>The value taken for a step.</summary>
    public double this[string name] => Find(name).Taken;

    public static double Round(double value) => Rounded(value, Math.Round);

    public static double RoundUp(double value) => Rounded(value, units => Math.Ceiling(units - 1e-9));

    public static double RoundDown(double value) => Rounded(value, units => Math.Floor(units + 1e-9));

    public SizingStep Find(string name) => steps.Single(step => step.Name == name);

    public double? Choice(string name) => choices.TryGetValue(name, out double chosen) ? chosen : null;

    /// <returns>The value taken.</returns>
    public double Add(string name, string formula, double result, string unit = "", Func<double, double>? round = null)
    {
        steps.Add(new(name, formula, result, Choice(name) ?? round?.Invoke(result) ?? result, unit));
        return steps[^1].Taken;
    }

    private static double Rounded(double value, Func<double, double> toWhole)
    {
        double scale = Math.Pow(10, Digits - 1 - Math.Floor(Math.Log10(value)));
        return toWhole(value * scale) / scale;
    }
}
