using FemEngine.Analysis.Fatigue;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Cycloid.Cycle;

/// <param name="Where">The place in words.</param>
internal sealed record DiskLife(PointFatigue Fatigue, string Where, StressLife Method);

/// <summary>
/// The disk's fatigue over the load cycle. In time each lobe and each hole meets what any other does, so stresses are
/// gathered in narrow sectors of one lobe, one hole and the bore, in the axes of the surface. A sector's cycle is the
/// worst pair of its extreme states, at any depth, and of no stress: that errs on the safe side.
/// </summary>
internal sealed class DiskFatigue(CycloidStage stage)
{
    private const int Sectors = 48;

    // A state is extreme if it has the most or the least of one of these.
    private static readonly SymmetricTensor[] Measures =
        [new(1, 0, 0, 0), new(0, 1, 0, 0), new(1, -1, 0, 0), new(0, 0, 0, 1), new(1, -1, 0, 1), new(1, -1, 0, -1)];

    private readonly SymmetricTensor[] extremes = new SymmetricTensor[3 * Sectors * 2 * Measures.Length];
    private readonly StressLife? method = stage.Disk.Fatigue ?? Estimate(stage);

    public void Add(StageSolution solution)
    {
        foreach (DiskPose disk in method is null || stage.Disk.Material.IsRigid ? [] : solution.Pose.Disks)
        {
            BlockStress block = solution.Stresses.Blocks[disk.Index];
            double least = 0.05 * block.VonMises.Max();
            Seat[] holes =
                [.. solution.Pose.Seats.Where(seat => seat.Disk == disk.Index && seat.Kind != SeatKind.RingPin)];
            for (int node = 0; node < block.Stresses.Length; node++)
            {
                if (block.VonMises[node] > least)
                {
                    Point2 at = solution.Mesh.Mesh.Point(block.Nodes.MeshNodes[node]);
                    (SeatKind kind, double phase, Point2 normal) = Locate(solution.Pose, disk, holes, at);
                    Note(kind, phase, Along(block.Stresses[node], normal));
                }
            }
        }
    }

    /// <summary>None if the disk has no S-N curve, or no stress.</summary>
    public DiskLife? Assess() =>
        method is null || stage.Disk.Material.IsRigid ? null : extremes.Chunk(2 * Measures.Length)
        .Select(
            (states, sector) => new DiskLife(method.Assess([default, .. states]), (SeatKind)(sector / Sectors) switch
            {
                SeatKind.RingPin => "on the lobes",
                SeatKind.OutputPin => "at the holes",
                _ => "at the bore",
            }, method))
        .MinBy(life => life.Fatigue.SafetyFactor);

    // A steel's tensile strength is at least its yield strength.
    private static StressLife? Estimate(CycloidStage stage) =>
        stage.Disk.Material is { YoungsModulus: > 180_000 and < 230_000, YieldStrength: { } strength }
            ? new(SnCurve.EstimatedForSteel(strength), double.PositiveInfinity, MeanStressRule.Goodman, strength)
            : null;

    private static SymmetricTensor Along(SymmetricTensor stress, Point2 normal)
    {
        (Point3 across, Point3 along) = (stress.Times(normal), stress.Times(normal.Perpendicular));
        return new(across.Dot(normal), along.Dot(normal.Perpendicular), stress.Zz, along.Dot(normal));
    }

    private (SeatKind Kind, double Phase, Point2 Normal) Locate(StagePose pose, DiskPose disk, Seat[] holes, Point2 at)
    {
        Point2 inDisk = (at - disk.Centre).Rotated(-disk.Turn);
        double t = pose.Profile.NearestOnOutline(inDisk);
        Seat hole = holes.MinBy(seat => at.DistanceTo(seat.HoleCentre) - seat.HoleRadius)!;
        Point2 outward = at - hole.HoleCentre;
        return pose.Profile.At(t).DistanceTo(inDisk) < outward.Length - hole.HoleRadius
            ? (SeatKind.RingPin, stage.Lobes * t, pose.Profile.Normal(t).Unit.Rotated(disk.Turn))
            : (hole.Kind, hole.Kind == SeatKind.Eccentric
                ? stage.Output.Count * (outward.Angle - disk.HoleTurn)
                : outward.Angle - (hole.HoleCentre - disk.Centre).Angle, outward.Unit);
    }

    private void Note(SeatKind kind, double phase, SymmetricTensor stress)
    {
        double turns = phase / Math.Tau - Math.Floor(phase / Math.Tau);
        int first = ((int)kind * Sectors + Math.Min((int)(turns * Sectors), Sectors - 1)) * 2 * Measures.Length;
        for (int i = 0; i < 2 * Measures.Length; i++)
        {
            bool isBeyond = (i % 2 == 0 ? 1 : -1) * Measures[i / 2].Contract(stress - extremes[first + i]) > 0;
            extremes[first + i] = isBeyond ? stress : extremes[first + i];
        }
    }
}
