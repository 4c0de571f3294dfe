namespace FemEngine.Machines.Worksheets;

/// <summary>One line of a hand calculation.</summary>
public sealed class SheetStep
{
    internal SheetStep(
        string name, string formula, IReadOnlyList<SheetValue> inputs, double result, double taken, string unit) =>
        (Name, Formula, Inputs, Result, Taken, Unit) = (name, formula, inputs, result, taken, unit);

    /// <summary>Such as "cutting force".</summary>
    public string Name { get; }

    /// <summary>Its constants suit the units of the inputs. Angles are in degrees.</summary>
    public string Formula { get; }

    /// <summary>The values of the formula's symbols.</summary>
    public IReadOnlyList<SheetValue> Inputs { get; }

    /// <summary>What the formula gives, in <see cref="Unit"/>.</summary>
    public double Result { get; }

    /// <summary>What later steps go on with: the result, that rounded, or the designer's choice.</summary>
    public double Taken { get; }

    /// <summary>Such as "N*m"; empty for a pure number.</summary>
    public string Unit { get; }
}
