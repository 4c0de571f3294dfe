using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Linkages;

internal abstract record Joint(string Name)
{
    public abstract IEnumerable<int> Links { get; }

    public abstract IEnumerable<Constraint> Constraints(Linkage linkage);
}

/// <summary>A revolute joint. Each end after the first is held to the first, in x and then in y.</summary>
internal sealed record Pin(LinkPoint[] Ends) : Joint(Ends[0].Name)
{
    public override IEnumerable<int> Links => Ends.Select(end => end.Link);

    public override IEnumerable<Constraint> Constraints(Linkage linkage) =>
        Ends.Skip(1).SelectMany(end => Offset.Both(end, Ends[0], linkage.Ground));
}

/// <summary>A point that runs along a line of another link.</summary>
/// <param name="Through">A point of the line, from which travel is measured.</param>
/// <param name="Direction">Of the line, in the axes of the link that it is on.</param>
/// <param name="IsSlot">Whether the sliding link may turn. If not, its x axis lies along the line.</param>
internal sealed record Slide(string Name, LinkPoint Point, LinkPoint Through, double Direction, bool IsSlot)
    : Joint(Name)
{
    public override IEnumerable<int> Links => [Point.Link, Through.Link];

    public Offset Travel { get; } = new(Point, Through, Through.Link, Point2.Polar(1, Direction));

    public override IEnumerable<Constraint> Constraints(Linkage linkage)
    {
        yield return Travel with { Direction = Travel.Direction.Perpendicular };
        if (!IsSlot)
        {
            yield return new AngleSum([(Point.Link, 1), (Through.Link, -1)], Direction);
        }
    }
}

/// <summary>Two gears whose centres one carrier holds, which may be the ground.</summary>
/// <param name="IsInternal">Whether the gear with more teeth is a ring.</param>
internal sealed record GearPair(
    string Name, LinkPoint First, LinkPoint Second, int Carrier, (int First, int Second) Teeth, bool IsInternal,
    double PressureAngle) : Joint(Name)
{
    public override IEnumerable<int> Links => [First.Link, Second.Link];

    /// <summary>The pitch point's place from the first centre to the second, as a share of the way.</summary>
    public double PitchShare => Teeth.First / (double)(Teeth.First + SignedTeeth);

    private int SignedTeeth => IsInternal ? -Teeth.Second : Teeth.Second;

    private double MostTeeth => Math.Max(Teeth.First, Teeth.Second);

    // Willis: seen from the carrier, both pitch circles roll the same length.
    public override IEnumerable<Constraint> Constraints(Linkage linkage) =>
    [
        new AngleSum(
        [
            (First.Link, Teeth.First / MostTeeth), (Second.Link, SignedTeeth / MostTeeth),
            (Carrier, -(Teeth.First + SignedTeeth) / MostTeeth),
        ], 0),
    ];

    /// <summary>
    /// The force on the first gear's teeth. Its radial part pushes the gears apart whichever flank bears.
    /// </summary>
    public Point2 ToothForce(Pose pose, double multiplier)
    {
        Point2 centres = pose.PlaceOf(Second) - pose.PlaceOf(First);
        double tangential = multiplier * pose.Size * Teeth.First / MostTeeth / (PitchShare * centres.Length);

        // Out of mesh is away from the other centre for external gears, and towards it for a pinion and its ring alike.
        double radial = (IsInternal ? 1 : -1) * Math.Abs(tangential) * Math.Tan(PressureAngle);
        return tangential * centres.Unit.Perpendicular + radial * centres.Unit;
    }
}
