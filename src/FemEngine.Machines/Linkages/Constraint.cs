using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Linkages;

/// <summary>A length that depends on the pose, and that a joint or an input holds. Its multiplier is a force.</summary>
internal abstract record Constraint
{
    public abstract double Value(Pose pose);

    /// <summary>Adds the derivatives by each coordinate, the ground's included.</summary>
    public abstract void AddGradient(Pose pose, Span<double> gradient);

    /// <summary>The second derivative in time that the speeds alone give.</summary>
    public virtual double Curvature(Pose pose) => 0;
}

/// <summary>u . (P - Q): how far one point lies from another, along a direction u that turns with a link.</summary>
internal sealed record Offset(LinkPoint Point, LinkPoint From, int Frame, Point2 Direction) : Constraint
{
    public static Constraint[] Both(LinkPoint point, LinkPoint from, int frame) =>
        [new Offset(point, from, frame, new(1, 0)), new Offset(point, from, frame, new(0, 1))];

    public override double Value(Pose pose) => pose.Turned(Frame, Direction).Dot(Gap(pose));

    public override void AddGradient(Pose pose, Span<double> gradient)
    {
        Point2 along = pose.Turned(Frame, Direction);
        pose.AddForce(Point, along, gradient);
        pose.AddForce(From, -along, gradient);
        pose.AddTorque(Frame, along.Cross(Gap(pose)), gradient);
    }

    public override double Curvature(Pose pose)
    {
        (Point2 along, double spin) = (pose.Turned(Frame, Direction), pose.Spin(Frame));
        return along.Dot(pose.Centripetal(Point) - pose.Centripetal(From) - spin * spin * Gap(pose))
            + 2 * spin * along.Cross(pose.VelocityOf(Point) - pose.VelocityOf(From));
    }

    /// <summary>The value and its first two derivatives in time.</summary>
    public Kinematics Motion(Pose pose)
    {
        (Point2 along, Point2 gap) = (pose.Turned(Frame, Direction), Gap(pose));
        Point2 tangential =
            pose.AccelerationOf(Point) - pose.Centripetal(Point) - pose.AccelerationOf(From) + pose.Centripetal(From);
        return new Kinematics(
            along.Dot(gap),
            along.Dot(pose.VelocityOf(Point) - pose.VelocityOf(From)) + pose.Spin(Frame) * along.Cross(gap),
            along.Dot(tangential) + pose.SpinRate(Frame) * along.Cross(gap) + Curvature(pose));
    }

    private Point2 Gap(Pose pose) => pose.PlaceOf(Point) - pose.PlaceOf(From);
}

/// <summary>A weighted sum of links' angles, less a constant angle, times the linkage's size.</summary>
internal sealed record AngleSum((int Link, double Weight)[] Terms, double Less) : Constraint
{
    public static AngleSum Of(int link, double less = 0) => new([(link, 1)], less);

    public override double Value(Pose pose)
    {
        double sum = -Less;
        foreach ((int link, double weight) in Terms)
        {
            sum += weight * pose.Angle(link);
        }

        return sum * pose.Size;
    }

    public override void AddGradient(Pose pose, Span<double> gradient)
    {
        foreach ((int link, double weight) in Terms)
        {
            pose.AddTorque(link, weight * pose.Size, gradient);
        }
    }
}
