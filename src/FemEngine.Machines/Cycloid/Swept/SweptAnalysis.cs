using FemEngine.Analysis;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Quality;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Machines.Cycloid.Swept;

/// <summary>A solved solid stage. Its figures are the whole stage's, though its model may be half of it.</summary>
internal sealed record SweptResult(SweptStage Swept, StagePose Pose, SweptModel Model, Frame Frame, CycloidResult Stage)
{
    public PositionResult Position => Stage.Positions[0];

    public IEnumerable<(Seat Seat, ContactLoad Load)> Loads =>
        Pose.Seats.Zip(Position.Disks.SelectMany(disk => disk.All));
}

/// <summary>
/// Solves one crank angle in three dimensions. A coarse plane solution shows which pins need fine cells.
/// </summary>
internal sealed class SweptAnalysis
{
    private static readonly Warning Unresolved = new(Warning.ContactUnresolved,
        "The 3d mesh gives the forces and their spread across the width, but is not refined until its stresses "
        + "converge. Under a narrow contact the pressure and stress are Hertz's for the line load, and at a square "
        + "edge the true ones may be higher. Check the stresses with the plane model too.");

    private readonly SweptStage swept;
    private readonly ParallelOptions parallel;
    private readonly Seating seating;
    private readonly SweptSizes sizes;

    public SweptAnalysis(SweptStage swept, ParallelOptions parallel)
    {
        if (CycloidLimits.Check(swept.Section).Concat(SweptLimits.Check(swept)).FirstOrDefault() is { } fault)
        {
            throw new ArgumentException($"{fault.Key}: {fault.Message}", nameof(swept));
        }

        var plane = new PositionAnalysis(swept.Section, swept.Section.Load.CrankAngle, parallel);
        (this.swept, this.parallel, seating) = (swept, parallel, plane.Seating);
        var scout = new StageSolution(seating, plane.FirstMesh(), pass: 1, parallel);
        sizes = new SweptSizes(Pose);

        // Bending and crowning soften the loaded pins, which may bring in their neighbours.
        sizes.Include(seat => scout.Contact(seat).Force.Length, seat => scout.Contact(seat).States.Min(at => at.Gap)
            < Pose.Hertz(seat).Approach(scout.GreatestForce(seat.Kind), seat.Shaft.ContactRadius) / 3);
    }

    private StagePose Pose => seating.Loaded;

    public SweptMesh Mesh()
    {
        try
        {
            return new(swept, sizes.Mesh(parallel));
        }
        catch (MeshTooLargeException)
        {
            throw new DesignException("mesh.layers",
                "the 3d mesh of this stage would be too large; give fewer, or use 'model: plane_strain'");
        }
        catch (MeshingException failure)
        {
            throw new NoSolutionException($"the stage cannot be meshed in 3d: {failure.Message}", failure);
        }
    }

    public SweptResult Solve(IProgress<string>? progress = null)
    {
        for (int pass = 1; ; pass++)
        {
            SweptMesh mesh = Mesh();
            progress?.Report($"Pass {pass}: solving contact on {mesh.Mesh.CellCount} solid elements");
            var model = new SweptModel(swept, Pose, mesh);
            Frame frame = StaticAnalysis.Solve(model.Model, model.Step, parallel);
            var contacts = frame.Equilibrium!.Contacts.ToDictionary(contact => contact.Name);
            if (!sizes.Include(seat => contacts[seat.Name].Force.Length / model.Share, _ => false))
            {
                PositionResult position = Report(mesh, model, frame, pass);
                Warning[] doubts =
                [
                    .. StageVerdict.Sliding(Pose, seat => contacts[seat.Name], model.Share),
                    .. StageVerdict.Balance(Pose.Stage, position.Balance),
                    Unresolved with { Message = Unresolved.Message + LayerAdvice(position) },
                ];
                return new(swept, Pose, model, frame,
                    new(Pose.Stage, [position], [.. StageVerdict.Judge(Pose.Stage, [position], [doubts])]));
            }
        }
    }

    // A load that stands on one or two levels has the layers' length, whatever its own.
    private static string LayerAdvice(PositionResult position) => position.Disks
        .SelectMany(disk => new[] { disk.RingPins, disk.OutputPins })
        .Select(pins => pins.MaxBy(pin => pin.Force)!)
        .Any(pin => pin.Force > 0 && pin.Along!.LineLoads.Count(load => load > 0) < 3)
        ? " The heaviest load on a pin is gathered in too few layers to give its pressure, which may be far higher; "
            + "raise mesh.layers."
        : "";

    private PositionResult Report(SweptMesh mesh, SweptModel model, Frame frame, int pass)
    {
        (Equilibrium result, Deformation deformation) = (frame.Equilibrium!, frame.Deformation!);
        var contacts = new SweptContacts(swept, Pose, mesh.Levels, sizes);
        var loads = Pose.Seats.ToDictionary(
            seat => seat, seat => contacts.Load(seat, result.Contacts.Single(contact => contact.Name == seat.Name)));
        var stresses = new StressField(deformation, parallel);
        (double slack, double freePlay) = seating.Play();
        return new(
            Pose.CrankAngle,
            Pose.Play[^1] + deformation.Turn(model.CarrierNode).Z,
            DiskLoads.Of(Pose, seat => loads[seat]),
            [.. new SweptStresses(Pose, mesh, sizes, stresses, loads).Parts],
            StageBalance.Of(result, Pose.Stage.Load.Torque, model.Share),
            new MeshReport(mesh.Mesh.NodeCount, mesh.Mesh.CellCount, result.UnknownCount, pass,
                MeshQuality.Of(mesh.Section.Mesh).ShortestEdge, stresses.EnergyError),
            stresses.ToFieldSet(result.Contacts))
        { Slack = slack, FreePlay = freePlay };
    }
}
