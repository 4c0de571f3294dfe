using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Cycloid.Swept;
using FemEngine.Machines.Materials;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using MathNet.Numerics.RootFinding;
using static FemEngine.Tests.Analysis.Shapes;
using static FemEngine.Tests.Machines.Cycloid.Stages;

namespace FemEngine.Tests.Machines.Cycloid;

public class SweptStageTests
{
    private const double Width = 12, PinRadius = 4;

    private static readonly CycloidStage Small =
        Make((7, 40, 6), (3, Width), (4, 20, PinRadius, 5.5), (7, 9), Polymer).Loaded(40, 10);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void PinForcesAgreeWithThePlaneModelIfThePinsDoNotBend(int disks)
    {
        CycloidStage stage = Small with { Disk = Small.Disk with { Count = disks }, Mesh = new(MaxPasses: 2) };
        CycloidResult flat = stage.Run();
        PositionResult plane = flat.Positions[0];

        SweptResult solid = Solve(new(stage) { Layers = 2 });

        Assert.Equal([.. flat.Codes().Except(["mesh-not-converged"]), "contact-unresolved"], solid.Stage.Codes());
        foreach (SeatKind kind in Enum.GetValues<SeatKind>())
        {
            double[] Forces(PositionResult at) =>
                [.. at.Disks.SelectMany(disk => disk.Of(kind)).Select(on => on.Force)];
            Assert.All(Forces(plane).Zip(Forces(solid.Position)),
                pair => Assert.Equal(pair.First, pair.Second, 0.05 * Forces(plane).Max()));
        }
    }

    // Timoshenko's beam at a distance g from its root, where the moment is M and the shear V:
    // M g^2 / 2EI - V g^3 / 6EI + V g / kGA, with k = 6 (1 + nu) / (7 + 6 nu) for a circle. It holds for a slender pin,
    // and a pin that is held at both ends bends as four cantilevers, each a quarter of its span.
    [Theory]
    [InlineData(false, 24)]
    [InlineData(true, 64)]
    public void AnOutputPinBendsAsABeam(bool holdsBothEnds, double gap)
    {
        const double Area = Math.PI * PinRadius * PinRadius;
        const double Bending = 210_000 * Area * PinRadius * PinRadius / 4, Shear = 7.8 / 8.8 * 210_000 / 2.6 * Area;
        CycloidStage stage = Small with
        {
            Ring = Small.Ring with { Pin = new(6, PartMaterial.Rigid) },
            Output = Small.Output with { Pin = Small.Output.Pin with { Material = Steel } },
        };

        SweptResult result = Solve(new(stage) { FlangeGap = gap, HoldsBothEnds = holdsBothEnds, Layers = 2 });

        (Seat pin, ContactLoad load) =
            result.Loads.Where(at => at.Seat.Kind == SeatKind.OutputPin).MaxBy(at => at.Load.Force);
        double shear = holdsBothEnds ? load.Force / 2 : load.Force, span = 2 * gap + Width;
        double moment = load.Along.Integral(z => (gap + z) * (holdsBothEnds ? Math.Pow(1 - (gap + z) / span, 2) : 1));
        AssertWithin(0.03,
            moment * gap * gap / (2 * Bending) - shear * Math.Pow(gap, 3) / (6 * Bending) + shear * gap / Shear,
            Deflection(result, pin).Dot(-load.Along.Direction));
        Assert.Equal(holdsBothEnds, load.Along.Centre > 0.49 * Width);
    }

    [Fact]
    public void APinThatRunsOnLoadsTheDisksEdgeAndCrowningRelievesIt()
    {
        var square = new SweptStage(Small) { RingOverhang = 3, Layers = 6 };

        (WidthLoad plain, WidthLoad crowned) =
            (Hardest(square), Hardest(square with { RingCrowning = new(OfDisk: 0.003, OfPin: 0.003) }));

        // The crowning is well over Hertz's approach, so the faces stand clear.
        Assert.True(plain.EdgeLoadFactor > 1, $"{plain.EdgeLoadFactor}");
        Assert.Equal(0, crowned.EdgePressure);
        Assert.True(crowned.LineLoads[3] > 1.3 * plain.LineLoads[3]);

        static WidthLoad Hardest(SweptStage swept) => Solve(swept).Position.RingPins.MaxBy(pin => pin.Force).Along;
    }

    // Johnson, section 4.2: in a gap of A x^2 + B y^2 the contact is an ellipse of half-length a and parameter m, with
    // B / A = (E / (1 - m) - K) / (K - E) and a^3 = 3 F (K - E) / (2 pi E* m A). K and E are the elliptic integrals.
    [Fact]
    public void ACrownedPinHasThePressureOfHertzsEllipse()
    {
        const double Crowning = 0.01, A = Crowning / (Width * Width / 4), Modulus = 210_000 / 0.91 / 2;
        static double Elliptic(double m, double power) => Enumerable.Range(0, 4000)
            .Average(i => Math.Pow(1 - m * Math.Pow(Math.Sin((i + 0.5) * Math.PI / 8000), 2), power)) * Math.PI / 2;
        static double Difference(double m) => Elliptic(m, -0.5) - Elliptic(m, 0.5);
        static double Slenderness(double m) => (Elliptic(m, 0.5) / (1 - m) - Elliptic(m, -0.5)) / Difference(m);

        SweptResult result = Solve(new(Small) { RingCrowning = new(OfDisk: Crowning, OfPin: 0), Layers = 12 });

        (Seat pin, ContactLoad load) =
            result.Loads.Where(at => at.Seat.Kind == SeatKind.RingPin).MaxBy(at => at.Load.Force);
        double m = Brent.FindRoot(at => Slenderness(at) - pin.Curvature / 2 / A, 0.5, 0.99999);
        double a = Math.Cbrt(3 * load.Force * Difference(m) / (2 * Math.PI * Modulus * m * A));
        AssertWithin(0.06, 3 * load.Force / (2 * Math.PI * a * a * Math.Sqrt(1 - m)), load.PeakPressure);
        Assert.False(AsksForLayers(result));
    }

    [Fact]
    public void ACrowningThatLeavesTheLoadOnOneLevelAsksForMoreLayers() =>
        Assert.True(AsksForLayers(Solve(new(Small) { RingCrowning = new(OfDisk: 0, OfPin: 0.02), Layers = 2 })));

    // Johnson, Contact Mechanics, section 6.1: a line contact with nu = 0.3 yields at a pressure of 1.79 Y.
    [Fact]
    public void TheStressUnderALineContactIsJohnsons() =>
        AssertWithin(0.003, 1 / 1.79, SweptStresses.HertzVonMises(0.3));

    private static bool AsksForLayers(SweptResult result) =>
        result.Stage.Warnings.Any(warning => warning.Message.Contains("raise mesh.layers", StringComparison.Ordinal));

    private static SweptResult Solve(SweptStage swept) =>
        new SweptAnalysis(swept, new ParallelOptions { MaxDegreeOfParallelism = 1 }).Solve();

    // Of a pin's section at the disk's near face, from where the carrier's turn alone would put it.
    private static Point2 Deflection(SweptResult result, Seat pin)
    {
        Mesh mesh = result.Model.Model.Mesh;
        Point2[] moves =
        [
            .. mesh.Blocks.Single(block => block.Name == $"core of {pin.Name}").Connectivity.Distinct()
                .Where(node => Math.Abs(mesh.Location(node).Z) < 1e-9)
                .Select(node => result.Frame.Deformation.Displacement(node).InPlane
                    - result.Position.Windup * mesh.Point(node).Perpendicular),
        ];
        return moves.Aggregate((sum, move) => sum + move) / moves.Length;
    }
}
