namespace FemEngine.Machines.Drives.Motors;

internal abstract record Motor
{
    /// <summary>The speed that it runs up towards: synchronous, or where its curve gives out.</summary>
    public abstract double FullSpeed { get; }

    /// <summary>The greatest steady torque, and the speed at which it comes.</summary>
    public abstract (double Torque, double Speed) Breakdown { get; }

    /// <summary>About the breakdown torque, and quick to find.</summary>
    public virtual double TypicalTorque => Breakdown.Torque;
}

/// <summary>A motor whose torque depends on its speed alone.</summary>
internal sealed record CurveMotor(Polyline Curve) : Motor
{
    public override double FullSpeed
    {
        get
        {
            int past = Array.FindIndex(Curve.Points, point => point.At > Breakdown.Speed && point.Value <= 0);
            return past < 0 ? Curve.Last : Curve.Points[past].At - Curve.Points[past].Value / Curve.Slope(past);
        }
    }

    public override (double Torque, double Speed) Breakdown { get; } =
        Curve.Points.Select(point => (Torque: point.Value, Speed: point.At)).MaxBy(point => point.Torque);

    /// <summary>The curve with a falling end carried on, so that a motor that is overrun brakes.</summary>
    public Polyline Extended => Curve.Slope(Curve.Points.Length - 1) is < 0 and var slope
        ? new([.. Curve.Points, (10 * Curve.Last, Curve.Points[^1].Value + 9 * Curve.Last * slope)])
        : Curve;
}
