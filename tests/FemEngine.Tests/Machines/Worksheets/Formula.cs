using System.Globalization;
using System.Text.RegularExpressions;
using FemEngine.Machines.Worksheets;

namespace FemEngine.Tests.Machines.Worksheets;

/// <summary>Works a step out as its reader would: from the formula and the inputs that it shows.</summary>
internal sealed partial class Formula
{
    private const double Degree = Math.PI / 180;

    private readonly Queue<string> tokens;
    private readonly Dictionary<string, double> symbols;

    private Formula(SheetStep step)
    {
        tokens = new(Token().Matches(step.Formula.Split(" = ")[^1]).Select(token => token.Value).Append(")"));
        symbols = step.Inputs.ToDictionary(input => input.Symbol, input => input.Value);
    }

    public static double Value(SheetStep step)
    {
        var formula = new Formula(step);
        double value = formula.Sum();
        Assert.Single(formula.tokens);
        return value;
    }

    [GeneratedRegex(@"[\d.]+|[A-Za-z][A-Za-z0-9]*|\S")]
    private static partial Regex Token();

    private bool Skip(string token) => tokens.Peek() == token && tokens.TryDequeue(out _);

    private double Sum()
    {
        double sum = Product();
        while (tokens.Peek() is "+" or "-")
        {
            sum += (tokens.Dequeue() == "+" ? 1 : -1) * Product();
        }

        return sum;
    }

    private double Product()
    {
        double product = Power();
        while (tokens.Peek() is not ("+" or "-" or ")" or ","))
        {
            product = Skip("/") ? product / Power() : product * Power();
        }

        return product;
    }

    private double Power()
    {
        double value = Atom();
        return Skip("^") ? Math.Pow(value, Atom()) : value;
    }

    private double Atom() => tokens.Dequeue() switch
    {
        "-" => -Atom(),
        "(" => Arguments()[0],
        "pi" => Math.PI,
        var name when symbols.TryGetValue(name, out double value) => value,
        var name when char.IsLetter(name[0]) && Skip("(") => Apply(name, Arguments()),
        var number => double.Parse(number, CultureInfo.InvariantCulture),
    };

    private double[] Arguments() => [Sum(), .. tokens.Dequeue() == "," ? Arguments() : []];

    private static double Apply(string function, double[] of) => function switch
    {
        "sqrt" => Math.Sqrt(of[0]),
        "abs" => Math.Abs(of[0]),
        "ceil" => Math.Ceiling(of[0]),
        "min" => of.Min(),
        "max" => of.Max(),
        "sin" => Math.Sin(of[0] * Degree),
        "cos" => Math.Cos(of[0] * Degree),
        "tan" => Math.Tan(of[0] * Degree),
        "atan" => Math.Atan(of[0]) / Degree,
        _ => throw new FormatException($"'{function}' is neither an input nor a function."),
    };
}
