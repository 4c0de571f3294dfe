namespace FemEngine.Machines.Linkages;

/// <summary>An angle or a length, and its first two derivatives.</summary>
internal readonly record struct Kinematics(double Position, double Speed, double Acceleration);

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
