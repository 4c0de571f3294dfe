using FemEngine.Analysis;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Linkages;

/// <param name="Power">What an outside force puts in.</param>
/// <param name="Loss">The power that damping takes out.</param>
/// <param name="Stored">The energy in a spring.</param>
internal readonly record struct LoadEnergy(double Power = 0, double Loss = 0, double Stored = 0);

internal interface ILoad
{
    LoadCurve? Curve => null;

    /// <param name="lead">The motion of the first input.</param>
    LoadEnergy Apply(Pose pose, double time, Kinematics lead, Span<double> forces);
}

/// <summary>A force that keeps its direction.</summary>
internal sealed record AppliedForce(LinkPoint Point, Point2 Direction, LoadCurve Curve) : ILoad
{
    public LoadEnergy Apply(Pose pose, double time, Kinematics lead, Span<double> forces)
    {
        Point2 force = Curve.At(time, lead) * Direction;
        pose.AddForce(Point, force, forces);
        return new LoadEnergy(Power: force.Dot(pose.VelocityOf(Point)));
    }
}

internal sealed record AppliedTorque(int Link, LoadCurve Curve) : ILoad
{
    public LoadEnergy Apply(Pose pose, double time, Kinematics lead, Span<double> forces)
    {
        double torque = Curve.At(time, lead);
        pose.AddTorque(Link, torque, forces);
        return new LoadEnergy(Power: torque * pose.Spin(Link));
    }
}

/// <summary>A torque against a link's turning, in proportion to its speed.</summary>
internal sealed record Drag(int Link, double Damping) : ILoad
{
    public LoadEnergy Apply(Pose pose, double time, Kinematics lead, Span<double> forces)
    {
        double spin = pose.Spin(Link);
        pose.AddTorque(Link, -Damping * spin, forces);
        return new LoadEnergy(Loss: Damping * spin * spin);
    }
}

/// <summary>A spring and a damper side by side between two points. It pushes as well as pulls.</summary>
internal sealed record LinkSpring(
    string Name, LinkPoint From, LinkPoint To, double Stiffness, double FreeLength, double Damping) : ILoad
{
    public double Length(Pose pose) => pose.PlaceOf(To).DistanceTo(pose.PlaceOf(From));

    public double Tension(Pose pose) => Stiffness * (Length(pose) - FreeLength) + Damping * StretchRate(pose);

    public LoadEnergy Apply(Pose pose, double time, Kinematics lead, Span<double> forces)
    {
        if (FreeLength > 0 && Length(pose) < 1e-6 * FreeLength)
        {
            throw new NoSolutionException(FormattableString.Invariant(
                $"the ends of the spring '{Name}' meet at {time:G4} s, so it has no direction; move one of them"));
        }

        Point2 pull = Tension(pose) * Direction(pose);
        pose.AddForce(From, pull, forces);
        pose.AddForce(To, -pull, forces);
        (double stretch, double rate) = (Length(pose) - FreeLength, StretchRate(pose));
        return new LoadEnergy(Loss: Damping * rate * rate, Stored: Stiffness * stretch * stretch / 2);
    }

    private Point2 Direction(Pose pose) => Length(pose) > 0 ? (pose.PlaceOf(To) - pose.PlaceOf(From)).Unit : default;

    private double StretchRate(Pose pose) => Direction(pose).Dot(pose.VelocityOf(To) - pose.VelocityOf(From));
}
