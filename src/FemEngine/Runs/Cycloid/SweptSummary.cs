using FemEngine.Analysis.Results;
using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Cycloid.Swept;
using FemEngine.Meshing.Geometry;
using FemEngine.Runs.Models;

namespace FemEngine.Runs.Cycloid;

/// <summary>The keys that a solid stage adds to <c>summary.json</c>.</summary>
internal sealed class SweptSummary(SweptResult result, ParallelOptions parallel)
{
    // The quantities that change sign in a mirror across the axis.
    private static readonly string[] OddEndings = ["_z", "_yz", "_zx"];

    public static void WriteAlong(SummaryWriter summary, WidthLoad along)
    {
        summary.Text("pressure_from", along.IsByHertz ? "hertz" : "mesh");
        summary.Number("edge_pressure_MPa", along.EdgePressure);
        summary.Number("edge_load_factor", along.EdgeLoadFactor);
        summary.Numbers("z_mm", along.Heights);
        summary.Numbers("line_load_N_per_mm", along.LineLoads);
        summary.Numbers("pressure_MPa", along.Pressures);
    }

    public void Write(SummaryWriter summary)
    {
        var shared = new ModelSummary(summary, UnitSystem.Millimetres);
        summary.Text("model", "3d");
        summary.Flag("is_half_model", result.Swept.IsSymmetric);
        summary.Number("volume_mm3", MassProperties.Of(result.Model.Model).Volume / result.Model.Share);
        summary.List("reactions", result.Loads.GroupBy(at => (at.Seat with { OnDisk = "" }).Name), pin =>
        {
            summary.Text("name", pin.Key);
            shared.WriteWrench(Reaction([.. pin]));
        });
        summary.Section("extremes", () =>
        {
            Extremes().ForEach(extreme => shared.WriteExtreme(extreme, withTime: false));
            WritePressures(summary, "contact_pressure_MPa", _ => 1);
            WritePressures(summary, "contact_pressure_x_MPa", direction => direction.X);
            WritePressures(summary, "contact_pressure_y_MPa", direction => direction.Y);
        });
    }

    // Each contact's pressure on the disk runs from nothing to its peak, along its force.
    private void WritePressures(SummaryWriter summary, string key, Func<Point2, double> part) =>
        summary.Section(key, () =>
        {
            double[] peaks = [0, .. result.Loads.Select(at => at.Load.PeakPressure * part(at.Load.Along!.Direction))];
            summary.Number("min", peaks.Min());
            summary.Number("max", peaks.Max());
        });

    // Only its contacts load a pin, so its support pushes it as it pushes the disks.
    private Wrench Reaction((Seat Seat, ContactLoad Load)[] contacts)
    {
        Seat first = contacts[0].Seat;
        Point2 axis = first.Kind == SeatKind.Eccentric ? default : first.Centre;
        bool isCantilever = first.Kind == SeatKind.OutputPin
            && result.Swept is { OutputPinsBend: true, HoldsBothEnds: false };
        var centre = new Point3(axis.X, axis.Y, isCantilever ? -result.Swept.FlangeGap : result.Swept.StackWidth / 2);
        Resultant sum = default;
        foreach ((Seat seat, ContactLoad load) in contacts)
        {
            Point3 force = load.Force * load.Along!.Direction;

            // Without friction the force passes through the centre of the circle along whose normals it acts.
            Point2 through = seat.Kind == SeatKind.RingPin || StageContacts.DiskIsSlave(result.Pose.Stage, seat)
                ? seat.Centre
                : seat.HoleCentre;
            sum += new Resultant(force, new Point3(through.X, through.Y, load.Along.Centre ?? 0).Cross(force));
        }

        return new(Force: sum.Force, Moment: sum.MomentAbout(centre), Centre: centre);
    }

    private List<Extreme> Extremes()
    {
        var run = new ModelRun(result.Model.Model, [result.Model.Step], UnitSystem.Millimetres);
        List<Extreme> found = new FrameFields(run, new SplitMesh(run.Model.Mesh), parallel).Of(result.Frame).Extremes;
        return found.ConvertAll(extreme =>
            result.Swept.IsSymmetric && OddEndings.Any(end => extreme.Key.EndsWith(end, StringComparison.Ordinal))
                ? extreme.Including(extreme with { Least = Mirror(extreme.Greatest), Greatest = Mirror(extreme.Least) })
                : extreme);
    }

    private Peak Mirror(Peak peak) => peak with
    {
        Value = -peak.Value,
        Location = peak.Location with { Z = result.Swept.StackWidth - peak.Location.Z },
    };
}
