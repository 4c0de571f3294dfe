using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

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
    private const double Reversal = 8;

    public static (FiniteElementModel Model, Step[] Steps) Of(CycloidStage stage, ParallelOptions parallel)
    {
        double turn = Math.Sign(stage.Load.Torque) * RunUp(new StagePose(stage, stage.Load.CrankAngle));
        var analysis = new PositionAnalysis(stage, stage.Load.CrankAngle - turn, parallel);
        FiniteElementModel own = new StageModel(analysis.Seating.Loaded, analysis.Solve().Mesh).Model;
        RigidPart Part(string name) => own.RigidParts.Single(part => part.Name == name);
        (RigidPart crank, RigidPart carrier) = (Part(StageModel.Crank), Part(StageModel.Carrier));
        double stiffest = own.Sections.Max(section => section?.Material.Elasticity!.Constants.At(0)) ?? 1;
        var stiff = new Section(ElementType.For(CellShape.Triangle6, Idealisation.PlaneStrain),
            Material.Isotropic("rigid", Stiffer * stiffest, 0), stage.Disk.Width);
        FiniteElementModel model = own with
        {
            Sections = [.. own.Sections.Select(section => section ?? stiff)],
            RigidParts = [],
            Equations = [.. Turning(own.Mesh, carrier), .. Turning(own.Mesh, crank)],
            Contacts = [.. own.Contacts.Select(pair => pair with
            {
                Sliding = null,
                SlidesFar = true,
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
    private static IEnumerable<Equation> Turning(Mesh mesh, RigidPart part) => part.Nodes.Distinct().SelectMany(node =>
    {
        Point2 swing = mesh.Point(node).Perpendicular;
        Equation Along(int axis, double arm) =>
            new(part.Name, [(new(node, axis), 1), (new(part.ReferenceNode, Dof.X), -arm)]);
        return new[] { Along(Dof.X, swing.X), Along(Dof.Y, swing.Y) };
    });

    private static double RunUp(StagePose pose) => pose.Seats
        .Where(seat => seat.Kind != SeatKind.Eccentric && seat.RigidTheoryForce > 0)
        .Select(seat => Reversal * seat.Shaft.Friction * pose.Approach(seat, seat.RigidTheoryForce)
            / (Math.Abs(pose.Spin(seat)) * seat.Shaft.ContactRadius))
        .Append(pose.Stage.Eccentric.Friction > 0 ? 1e-3 : 0)
        .Max();
}
