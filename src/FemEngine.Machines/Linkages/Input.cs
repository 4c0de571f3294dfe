namespace FemEngine.Machines.Linkages;

/// <summary>An angle or a length, and its first two derivatives.</summary>
internal readonly record struct Kinematics(double Position, double Speed, double Acceleration)
{
    /// <summary>From a speed that is not negative; infinite if the motion turns back first.</summary>
    public static double TimeToCover(double way, double speed, double acceleration) =>
        speed * speed + 2 * way * acceleration is >= 0 and double square
            ? 2 * way / (speed + Math.Sqrt(square))
            : double.PositiveInfinity;
}

/// <summary>
/// One freedom of a linkage: a link's angle, driven from the ground, or the travel of a sliding joint.
/// </summary>
/// <param name="Slide">None for an angle.</param>
/// <param name="Start">The angle or the travel at time zero.</param>
internal sealed record Input(string Name, int Link, Slide? Slide, double Start)
{
    /// <summary>None if the input moves as <see cref="Effort"/> and the loads make it.</summary>
    public IMotion? Motion { get; init; }

    /// <summary>The torque or the force.</summary>
    public LoadCurve Effort { get; init; } = LoadCurve.Constant(0);

    public double StartSpeed { get; init; }

    public bool Turns => Slide is null;

    public Constraint Constraint => Slide is null ? AngleSum.Of(Link) : Slide.Travel;

    /// <summary>The constraint's value for each unit of the input.</summary>
    public double Lever(Linkage linkage) => Turns ? linkage.Size : 1;
}
