namespace FemEngine.Runs.Models;

/// <summary>How one kind of quantity is reported.</summary>
/// <param name="Ending">Of its keys in the summary.</param>
/// <param name="Symbol">For people.</param>
/// <param name="Factor">From the unit that the model is solved in.</param>
internal sealed record Unit(string Ending, string Symbol, double Factor = 1)
{
    public static Unit None { get; } = new("", "");

    public static Unit Length { get; } = new("_mm", "mm");

    public static Unit Area { get; } = new("_mm2", "mm^2");

    public static Unit Volume { get; } = new("_mm3", "mm^3");

    public static Unit Mass { get; } = new("_kg", "kg", 1e3);

    public static Unit Time { get; } = new("_s", "s");

    public static Unit Frequency { get; } = new("_Hz", "Hz");

    public static Unit Force { get; } = new("_N", "N");

    public static Unit Moment { get; } = new("_Nm", "N*m", 1e-3);

    public static Unit Stress { get; } = new("_MPa", "MPa");

    public static Unit Temperature { get; } = new("_C", "degC");

    public static Unit Power { get; } = new("_W", "W", 1e-3);

    public static Unit HeatFlux { get; } = new("_W_per_m2", "W/m^2", 1e3);
}

/// <summary>The units that a model is solved in.</summary>
/// <param name="OfFields">Those of the field files, in words.</param>
internal sealed record UnitSystem(string OfFields, bool IsKnown)
{
    /// <summary>Solved in mm, N, MPa, tonne, s and degrees C, so that power is in mW.</summary>
    public static UnitSystem Millimetres { get; } = new("mm, N, MPa, tonne, s, degC and mW", IsKnown: true);

    public static UnitSystem Unknown { get; } = new("the deck's own units, which it does not name", IsKnown: false);

    public string Description => IsKnown
        ? $"Each key ends in its unit. The field files are in {OfFields}."
        : $"All values are in {OfFields}, so no key ends in a unit.";

    public Unit this[Unit unit] => IsKnown ? unit : Unit.None;
}
