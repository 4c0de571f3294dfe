using FemEngine.Analysis.Results;
using FemEngine.Machines.Materials;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Cycloid;

/// <summary>A solved stage, in mm, N, MPa and radians. Points are measured from the ring's centre.</summary>
internal sealed record CycloidResult(
    CycloidStage Stage,
    IReadOnlyList<PositionResult> Positions,
    IReadOnlyList<Warning> Warnings);

/// <summary>The stage at one crank angle.</summary>
/// <param name="Windup">The carrier's turn under the torque, anticlockwise when positive.</param>
/// <param name="Parts">Every kind of part that is not rigid.</param>
internal sealed record PositionResult(
    double CrankAngle,
    double Windup,
    IReadOnlyList<ContactLoad> RingPins,
    IReadOnlyList<ContactLoad> OutputPins,
    ContactLoad Eccentric,
    IReadOnlyList<PartStress> Parts,
    StageBalance Balance,
    MeshReport Mesh,
    FieldSet Fields);

/// <summary>What passes between the disk and one pin, or the eccentric.</summary>
/// <param name="Width">The length of arc that is in contact.</param>
/// <param name="RigidTheoryForce">The textbook force, which takes the disk and its supports as rigid.</param>
/// <param name="HertzPressure">Hertz's peak for <paramref name="Force"/>; none where the surfaces conform.</param>
internal sealed record ContactLoad(
    double Force,
    double PeakPressure,
    double Width,
    double RigidTheoryForce,
    double? HertzPressure);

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
    /// <summary>Yield strength over peak stress; none when the strength is unknown or the part is unloaded.</summary>
    public double? SafetyFactor => PeakVonMises > 0 ? Material.YieldStrength / PeakVonMises : null;
}

/// <summary>What is left when the supports' reactions and the applied torque are summed.</summary>
/// <param name="ForceError">The leftover force over the largest contact force.</param>
/// <param name="MomentError">The leftover moment over the applied torque.</param>
/// <param name="RingTorque">The ring's reaction about the axis, in N*mm: -T N/z by the lever rule.</param>
/// <param name="CrankTorque">The crank's reaction about the axis, in N*mm: T/z by the lever rule.</param>
internal sealed record StageBalance(double ForceError, double MomentError, double RingTorque, double CrankTorque);

/// <param name="EnergyError">The estimated discretisation error in the energy norm, relative.</param>
internal sealed record MeshReport(
    int Nodes,
    int Elements,
    int Unknowns,
    int Passes,
    double SmallestEdge,
    double EnergyError);
