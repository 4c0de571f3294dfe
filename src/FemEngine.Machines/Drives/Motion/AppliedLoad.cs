namespace FemEngine.Machines.Drives.Motion;

/// <summary>
/// A load during a run. Speeds are those of its mass; for a passive load, along the way that it turns.
/// </summary>
internal sealed class AppliedLoad(Load load)
{
    private readonly Piece? byTime = load.ByTime is null ? null : new(load.ByTime);
    private readonly Piece? bySpeed = load.BySpeed is null ? null : new(load.BySpeed);

    public int Mass { get; } = load.Mass;

    public bool IsPassive { get; } = load.IsPassive;

    public bool HasSpeedTable => bySpeed is not null;

    public double NextCorner => byTime?.End ?? double.PositiveInfinity;

    public double Torque(double time, double speed)
    {
        double own = load.Gearing * speed;
        double torque = load.Gearing * load.Size * (byTime?[time] ?? 1) * (bySpeed?[own] ?? 1);
        if (load.PowerLaw is var (reference, exponent))
        {
            torque *= Math.CopySign(Math.Pow(Math.Abs(own) / reference, exponent), own);
        }

        return load.Frequency is { } frequency ? torque * Math.Sin(Math.Tau * frequency * time) : torque;
    }

    public double Margin(double speed) => bySpeed!.Margin(load.Gearing * speed) / load.Gearing;

    public void MoveTo(double time, double speed)
    {
        byTime?.MoveTo(time);
        bySpeed?.MoveTo(load.Gearing * speed);
    }
}
