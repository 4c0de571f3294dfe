using FemEngine.Formats.Drawing;
using FemEngine.Machines.Cycloid;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Runs.Cycloid;

/// <summary>A stage's parts as they are to be made: without pin errors, and with the outline's modification.</summary>
internal static class StageDrawings
{
    // In an assembly no corner of a hole's polygon may meet one of the part in it, or an STL's shells would join there.
    private const double HoleStart = 1;

    /// <param name="isAssembled">If not, each disk, and the eccentric, is drawn unturned about the origin.</param>
    public static IEnumerable<PartDrawing> Of(CycloidStage stage, bool isAssembled)
    {
        stage = stage with { Ring = stage.Ring with { Errors = [] }, Output = stage.Output with { Errors = [] } };
        var pose = new StagePose(stage, isAssembled ? stage.Load.CrankAngle : 0);
        double width = stage.Disk.Width;
        foreach (DiskPose disk in pose.Disks)
        {
            Point2 shift = isAssembled ? default : -disk.Centre;
            (string number, double z) =
                (pose.Disks.Count > 1 ? $" {disk.Index}" : "", isAssembled ? disk.Index * width : 0);
            Loop[] holes = [.. pose.Seats.Where(seat => seat.Disk == disk.Index && seat.Kind != SeatKind.RingPin)
                .Select(seat => Circle(seat.HoleCentre + shift, seat.HoleRadius, HoleStart))];
            var outline = new Loop(new Edge(pose.Outline(disk with { Centre = disk.Centre + shift })));
            yield return new($"disk{number}", [new Region("disk", outline, holes)], (z, z + width));
            foreach (PartDrawing part in Shafts(
                $"eccentric{number}", $"eccentric bushing{number}", stage.Eccentric,
                [disk.Journal + shift], (z, z + width), isAssembled))
            {
                yield return part;
            }
        }

        foreach ((string name, SeatKind kind, Shaft pin) in
            new[] { ("ring", SeatKind.RingPin, stage.Ring.Pin), ("output", SeatKind.OutputPin, stage.Output.Pin) })
        {
            Point2[] centres =
                [.. pose.Seats.Where(seat => seat.Disk == 0 && seat.Kind == kind).Select(seat => seat.Centre)];
            foreach (PartDrawing part in Shafts(
                $"{name} pins", $"{name} bushings", pin, centres, (0, pose.Disks.Count * width), isAssembled))
            {
                yield return part;
            }
        }
    }

    private static Loop Circle(Point2 centre, double radius, double start = 0) =>
        new(new Edge(Arc.Circle(centre, radius, start)));

    private static IEnumerable<PartDrawing> Shafts(
        string pins, string bushings, Shaft shaft, Point2[] centres, (double, double) height, bool isAssembled)
    {
        yield return new(pins, Array.ConvertAll(centres, at => new Region(pins, Circle(at, shaft.Radius))), height);
        if (shaft.Bushing is { } bushing)
        {
            // Pressing stretches a bushing, outside as well as in.
            (double inner, double outer) = isAssembled
                ? (shaft.Radius + Math.Max(bushing.Clearance, 0), bushing.OuterRadius)
                : (shaft.Radius + bushing.Clearance, bushing.OuterRadius - StageContacts.Growth(shaft));
            Region Ring(Point2 centre) => new(bushings, Circle(centre, outer), Circle(centre, inner, HoleStart));
            yield return new(bushings, Array.ConvertAll(centres, Ring), height);
        }
    }
}
