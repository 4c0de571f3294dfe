namespace FemEngine.Machines.Worksheets;

/// <summary>A value against its limit.</summary>
public sealed class SheetCheck
{
    internal SheetCheck(string name, double value, double limit, bool isUpperLimit, string unit) =>
        (Name, Value, Limit, IsUpperLimit, Unit) = (name, value, limit, isUpperLimit, unit);

    /// <summary>Such as "shear stress".</summary>
    public string Name { get; }

    /// <summary>In <see cref="Unit"/>.</summary>
    public double Value { get; }

    /// <summary>In <see cref="Unit"/>.</summary>
    public double Limit { get; }

    /// <summary>Whether the limit is the most that is allowed, and not the least.</summary>
    public bool IsUpperLimit { get; }

    /// <summary>Empty for a pure number.</summary>
    public string Unit { get; }

    /// <summary>How far the value is inside the limit, as a share of the limit; negative if it is beyond.</summary>
    public double Margin => (IsUpperLimit ? Limit - Value : Value - Limit) / Limit is var margin
        && Math.Abs(margin) < Worksheet.RoundOff ? 0 : margin;

    /// <summary>Whether the margin is 0 or more.</summary>
    public bool Passes => Margin >= 0;
}
