using FemEngine.Analysis.Results;
using FemEngine.Machines.Cycloid.Cycle;
using FemEngine.Machines.Cycloid.Swept;
using FemEngine.Machines.Materials;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Cycloid;

/// <summary>A solved stage, in mm, N, MPa and radians. Points are measured from the ring's centre.</summary>
internal sealed record CycloidResult(
    CycloidStage Stage,
    IReadOnlyList<PositionResult> Positions,
    IReadOnlyList<Warning> Warnings)
{
    /// <summary>What only a run of several positions finds.</summary>
    public CycleResult? Cycle { get; init; }
}

/// <summary>The stage at one crank angle.</summary>
/// <param name="Windup">The carrier's turn under the torque, play included, anticlockwise when positive.</param>
/// <param name="Parts">Every kind of part that is not rigid.</param>
/// <param name="Fields">None once they are no longer wanted.</param>
internal sealed record PositionResult(
    double CrankAngle,
    double Windup,
    IReadOnlyList<DiskLoads> Disks,
    IReadOnlyList<PartStress> Parts,
    StageBalance Balance,
    MeshReport Mesh,
    FieldSet? Fields)
{
    /// <summary>The part of the wind-up that takes no torque.</summary>
    public double Slack { get; init; }

    /// <summary>The carrier's whole turn, from one side to the other, that takes no torque.</summary>
    public double FreePlay { get; init; }

    /// <summary>Whether the angle was picked for a peak of the loads, so that it would skew a mean.</summary>
    public bool IsPeak { get; init; }

    /// <summary>Of each pin, its contact with the disk that it presses harder; so too the other two.</summary>
    public IReadOnlyList<ContactLoad> RingPins => Harder(disk => disk.RingPins);

    public IReadOnlyList<ContactLoad> OutputPins => Harder(disk => disk.OutputPins);

    public ContactLoad Eccentric => Harder(disk => [disk.Eccentric])[0];

    /// <summary>The work that friction takes for each radian of the crank.</summary>
    public double FrictionLoss => Disks.Sum(disk => disk.All.Sum(contact => contact.Loss));

    public double LeastSafetyFactor => Parts.Min(part => part.SafetyFactor) ?? double.PositiveInfinity;

    /// <summary>Over the cycle.</summary>
    public static double Mean(IEnumerable<PositionResult> positions, Func<PositionResult, double> of) =>
        positions.Where(position => !position.IsPeak).Average(of);

    private ContactLoad[] Harder(Func<DiskLoads, IReadOnlyList<ContactLoad>> of) =>
        [.. of(Disks[0]).Select((_, pin) => Disks.Select(disk => of(disk)[pin]).MaxBy(contact => contact.Force)!)];
}

internal sealed record DiskLoads(
    IReadOnlyList<ContactLoad> RingPins, IReadOnlyList<ContactLoad> OutputPins, ContactLoad Eccentric)
{
    public IEnumerable<ContactLoad> All => [.. RingPins, .. OutputPins, Eccentric];

    public IReadOnlyList<ContactLoad> Of(SeatKind kind) =>
        kind == SeatKind.RingPin ? RingPins : kind == SeatKind.OutputPin ? OutputPins : [Eccentric];

    /// <summary>One for each disk.</summary>
    public static DiskLoads[] Of(StagePose pose, Func<Seat, ContactLoad> load) =>
    [
        .. pose.Disks.Select(disk => pose.Seats.Where(seat => seat.Disk == disk.Index).ToLookup(at => at.Kind, load))
            .Select(on => new DiskLoads(
                [.. on[SeatKind.RingPin]], [.. on[SeatKind.OutputPin]], on[SeatKind.Eccentric].Single())),
    ];

    /// <summary>How many pins carry more than a thousandth of the greatest force.</summary>
    public static int InContact(IReadOnlyList<ContactLoad> pins) =>
        pins.Count(pin => pin.Force > 1e-3 * pins.Max(other => other.Force));
}

/// <summary>What passes between a disk and one pin, or the eccentric.</summary>
/// <param name="Force">Friction included.</param>
/// <param name="Width">The length of arc that is in contact.</param>
/// <param name="RigidTheoryForce">The textbook force, which takes the disk and its supports as rigid.</param>
/// <param name="HertzPressure">Hertz's peak for <paramref name="Force"/>; none where the surfaces conform.</param>
internal sealed record ContactLoad(
    double Force,
    double PeakPressure,
    double Width,
    double RigidTheoryForce,
    double? HertzPressure)
{
    /// <summary>
    /// How far the rubbing surfaces slide for each radian of the crank. A free bushing rubs on its pin.
    /// </summary>
    public double Sliding { get; init; }

    /// <summary>The force over the rubbing surface's diameter and width.</summary>
    public double ProjectedPressure { get; init; }

    /// <summary>The work that friction takes for each radian of the crank.</summary>
    public double Loss { get; init; }

    /// <summary>None in a plane model.</summary>
    public WidthLoad? Along { get; init; }
}

/// <summary>The worst stress among the parts of one kind.</summary>
/// <param name="Part">The kind: disk, ring pins, ring bushings, output pins, eccentric bushing and so on.</param>
/// <param name="Where">The place in words, such as "near ring pin 8".</param>
/// <param name="PeakStrain">The principal strain of greatest size, without its sign.</param>
/// <param name="StressError">The estimated relative error of <paramref name="PeakVonMises"/>.</param>
internal sealed record PartStress(
    string Part,
    PartMaterial Material,
    double PeakVonMises,
    Point2 Location,
    string Where,
    double PeakStrain,
    double StressError)
{
    /// <summary>The greatest, in a part that is allowed to yield.</summary>
    public double PlasticStrain { get; init; }

    /// <summary>Where the peak is along the axis; none in a plane model.</summary>
    public double? Z { get; init; }

    /// <summary>Yield strength over peak stress; none when the strength is unknown or the part is unloaded.</summary>
    public double? SafetyFactor => PeakVonMises > 0 ? Material.YieldStrength / PeakVonMises : null;

    /// <summary>Grows with the load even once the part has yielded, as its stress may not.</summary>
    public double Severity => PeakVonMises + Material.YoungsModulus * PlasticStrain;
}

/// <summary>What is left when the supports' reactions and the applied torque are summed.</summary>
/// <param name="ForceError">The leftover force over the largest contact force.</param>
/// <param name="MomentError">The leftover moment over the applied torque.</param>
/// <param name="RingTorque">The ring's reaction about the axis, in N*mm: -T N/z by the lever rule.</param>
/// <param name="CrankTorque">The crank's reaction about the axis, in N*mm: T/z by the lever rule.</param>
internal sealed record StageBalance(double ForceError, double MomentError, double RingTorque, double CrankTorque)
{
    /// <param name="share">How much of the stage was modelled.</param>
    public static StageBalance Of(Equilibrium result, double torque, double share = 1)
    {
        double Torque(string support) =>
            result.Reactions.Single(reaction => reaction.Name == support).Resultant.Moment.Z / share;
        return new(
            result.Imbalance.Force.Length / result.Contacts.Max(contact => contact.Force.Length),
            Math.Abs(result.Imbalance.Moment.Z / (share * torque)),
            Torque(StageModel.Ring),
            Torque(StageModel.Crank));
    }
}

/// <param name="EnergyError">The estimated discretisation error in the energy norm, relative.</param>
internal sealed record MeshReport(
    int Nodes,
    int Elements,
    int Unknowns,
    int Passes,
    double SmallestEdge,
    double EnergyError);
