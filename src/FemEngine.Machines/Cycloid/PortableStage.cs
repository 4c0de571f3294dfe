using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Cycloid;

/// <summary>
/// The stage in terms that any solver has. Rigid parts become very stiff ones, and equations turn the carrier and the
/// crank. With friction it starts a little before its crank angle, and a second step turns the crank up to it, which
/// sets every contact sliding as it does in running.
/// </summary>
internal static class PortableStage
{
    private const double Stiffer = 1000;

    // A contact slides throughout once it has moved this many times its friction times its elastic approach.
    private const double Reversal = 10;

    public static (FiniteElementModel Model, Step[] Steps) Of(CycloidStage stage, ParallelOptions parallel)
    {
        var pose = new StagePose(stage, stage.Load.CrankAngle);
        double runUp = pose.Seats.Max(seat => RunUp(pose, seat)), turn = Math.Sign(stage.Load.Torque) * runUp;
        double spin = runUp > 0 ? pose.Seats.Where(IsJournal).Max(seat => RunUp(pose, seat)) / runUp : 1;
        var analysis = new PositionAnalysis(stage, stage.Load.CrankAngle - turn, parallel);
        StageMesh mesh = analysis.Solve().Mesh;
        FiniteElementModel own = new StageModel(analysis.Seating.Loaded, mesh).Model;
        RigidPart Part(string name) => own.RigidParts.Single(part => part.Name == name);
        (RigidPart crank, RigidPart carrier) = (Part(StageModel.Crank), Part(StageModel.Carrier));
        double stiffest = own.Sections.Max(section => section?.Material.Elasticity!.Constants.At(0)) ?? 1;
        var stiff = Material.Isotropic("rigid", Stiffer * stiffest, 0);
        FiniteElementModel model = own.WithoutRigidParts(stiff, Idealisation.PlaneStrain, stage.Disk.Width) with
        {
            Equations = [.. Turning(carrier, own.Mesh.Point), .. Turning(crank, Arms(mesh, spin))],
            Contacts = [.. own.Contacts.Select(pair => pair with
            {
                Sliding = null,

                // A free bushing is the same circle however far it turns.
                SlidesFar = !pose.Seats.Any(seat =>
                    seat.Shaft.Rolls && (pair.Name == seat.Name || pair.Name == seat.FitName)),
                Law = pair.Law with { StickStiffness = Math.Min(pair.Law.StickStiffness, Stick(own, pair)) },
            })],
        };
        StaticStep Step(double crankTurn, double increment) => new()
        {
            Supports =
            [
                .. Support.Holding(StageModel.Ring, Part(StageModel.Ring).Nodes, Dof.X, Dof.Y),
                new(StageModel.Crank, [crank.ReferenceNode], Dof.X, crankTurn) { RampsFromLastValue = true },
            ],
            PointLoads = [new(new(carrier.ReferenceNode, Dof.X), stage.Load.Torque)],
            Increments = new(increment, 1e-4, increment),
        };
        return (model, turn == 0 ? [Step(0, 1)] : [Step(0, 1), Step(turn, 0.25)]);
    }

    // The softer side's shear modulus over a hundredth of the width, which leaves little elastic slip.
    private static double Stick(FiniteElementModel model, ContactPair pair) =>
        model.Sections[pair.Slave[0].Block] is { } section
            ? 100 * section.Material.Elasticity!.At(0).ShearModulus / section.Thickness
            : double.PositiveInfinity;

    // The x of the reference node stands for the part's turn about the origin.
    private static IEnumerable<Equation> Turning(RigidPart part, Func<int, Point2> arm) =>
        part.Nodes.Distinct().SelectMany(node =>
        {
            Point2 swing = arm(node).Perpendicular;
            Equation Along(int axis, double rate) =>
                new(part.Name, [(new(node, axis), 1), (new(part.ReferenceNode, Dof.X), -rate)]);
            return new[] { Along(Dof.X, swing.X), Along(Dof.Y, swing.Y) };
        });

    // A linear turn t swells a journal by t^2/2 of its radius, and tenths of a micron move pin forces by some percent.
    // So each journal goes round with the crank, but spins by only the share of its turn that makes it slide.
    private static Func<int, Point2> Arms(StageMesh mesh, double spin)
    {
        Dictionary<int, Point2> centres = mesh.Parts.Zip(mesh.Mesh.Blocks).Where(at => IsJournal(at.First.Seat))
            .SelectMany(at => at.Second.Connectivity, (at, node) => (Node: node, at.First.Seat!.Centre))
            .DistinctBy(at => at.Node).ToDictionary();
        return node => centres[node] + spin * (mesh.Mesh.Point(node) - centres[node]);
    }

    private static bool IsJournal(Seat? seat) => seat?.Kind == SeatKind.Eccentric;

    private static double RunUp(StagePose pose, Seat seat) => seat.RigidTheoryForce > 0
        ? Reversal * seat.Shaft.Friction / (Math.Abs(pose.Spin(seat)) * seat.Shaft.ContactRadius)
            * pose.Approach(
                IsJournal(seat) ? seat with { Curvature = 1 / seat.HoleRadius } : seat, seat.RigidTheoryForce)
        : 0;
}
