using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Cycloid;

internal enum SeatKind
{
    RingPin,
    OutputPin,
    Eccentric,
}

/// <summary>One pin, or the eccentric, where it stands and meets one disk at one crank angle.</summary>
/// <param name="Toward">The direction from its centre to where it touches the disk; none in an exact bore.</param>
/// <param name="Curvature">The sum of the two surfaces' curvatures there: zero where they conform.</param>
/// <param name="RigidTheoryForce">The textbook force, which takes the disk and its supports as rigid.</param>
internal sealed record Seat(
    SeatKind Kind,
    int Index,
    Shaft Shaft,
    Point2 Centre,
    Point2 Toward,
    double Curvature,
    double RigidTheoryForce)
{
    public int Disk { get; init; }

    /// <summary>What tells it from the seat on another disk; empty if there is one disk.</summary>
    public string OnDisk { get; init; } = "";

    /// <summary>Of the disk's hole around an output pin, or of its bore.</summary>
    public Point2 HoleCentre { get; init; }

    public double HoleRadius { get; init; }

    /// <summary>Between the undeformed parts, with a free bushing pushed home; negative where they overlap.</summary>
    public double Gap { get; init; }

    public string Name => Kind switch
    {
        SeatKind.RingPin => $"ring pin {Index}",
        SeatKind.OutputPin => $"output pin {Index}",
        _ => "the eccentric",
    } + OnDisk;

    /// <summary>That of the contact between the pin and its bushing.</summary>
    public string FitName => $"the fit of {Name}";

    public Point2 Touch => Centre + Shaft.ContactRadius * Toward;

    /// <summary>The greater in size of the pin's curvature and the disk's.</summary>
    public double SharperCurvature => Math.Max(1 / Shaft.ContactRadius, Math.Abs(Curvature - 1 / Shaft.ContactRadius));

    /// <summary>
    /// The two ends of a ring pin's held half. The idealised support makes the stress there infinite, where a real
    /// groove's edge would simply bed in.
    /// </summary>
    public Point2[] SupportEnds => Kind == SeatKind.RingPin && !Shaft.Material.IsRigid
        ? [Centre + Shaft.Radius * Centre.Unit.Perpendicular, Centre - Shaft.Radius * Centre.Unit.Perpendicular]
        : [];
}
