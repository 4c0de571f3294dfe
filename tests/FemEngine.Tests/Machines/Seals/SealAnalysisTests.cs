using CsCheck;
using FemEngine.Analysis.FiniteDifference;
using FemEngine.Analysis.Heat;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Machines.Materials;
using FemEngine.Machines.Seals;
using static FemEngine.Tests.Analysis.FiniteDifference.Polygons;

namespace FemEngine.Tests.Machines.Seals;

public class SealAnalysisTests
{
    private static readonly PartMaterial Carbon = new("carbon", 20_000, 0.25) { Conductivity = 12, Expansion = 5e-6 };
    private static readonly PartMaterial Carbide =
        new("carbide", 400_000, 0.16) { Conductivity = 120, Expansion = 4e-6 };
    private static readonly GivenConvection Water = new(10, 40);
    private static readonly double[] Nudges = [0, 1e-13, 1e-7, 1e-6, 3e-6, 1e-4, 0.013];
    private static readonly SealService Rubbing = new(0.5, 300, 0.07);

    private static readonly SealDesign Paper =
        new(new SealRing(100, 10) { Material = Carbon }.WithCornerTemperatures(60, 30, 25, 55));

    private static readonly SealDesign Pump = new(new SealRing(6, 8, 25) { Material = Carbon, Outer = Water })
    {
        IsAxisymmetric = true,
        Mate = new SealRing(9, 10, 24) { Material = Carbide, Outer = Water },
        Service = Rubbing,
        Grid = new(0.07, 0.07),
    };

    public static TheoryData<double, int, string> Sections()
    {
        TheoryData<double, int, string> sections = [];
        foreach ((double floor, UprightWall upright) in new[]
            { (6.0, UprightWall.Neither), (0, UprightWall.Inner), (0, UprightWall.Neither), (2.5, UprightWall.Outer) })
        {
            Array.ForEach(["held", "insulated", "cooled"], walls => sections.Add(floor, (int)upright, walls));
        }

        return sections;
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.37)]
    [InlineData(5)]
    public void TheUngroovedRingOfThePaperIsLinearToRoundOff(double spacing)
    {
        SealResult result = SealAnalysis.Run(Paper with { Grid = new(spacing, spacing) }, Serial);

        Assert.InRange(GreatestError(result.Solution.Field, at => 60 - 0.3 * at.X - 0.5 * at.Y), 0, 1e-11);
        Assert.Empty(result.Warnings());
    }

    // The product r z is harmonic too.
    [Fact]
    public void CornersThatAreNotOnAPlaneGiveTheBilinearField()
    {
        var design = new SealDesign(new SealRing(4, 2).WithCornerTemperatures(90, 10, 70, 30)) { Grid = new(0.3, 0.3) };

        GridField field = SealAnalysis.Solve(design, Serial).Field;

        Assert.InRange(GreatestError(field, at => 90 - 20 * at.X - 30 * at.Y + 15 * at.X * at.Y), 0, 1e-11);
    }

    [Theory]
    [MemberData(nameof(Sections))]
    public void AGroovedSectionAgreesWithFiniteElements(double floor, int upright, string walls)
    {
        BoundaryCondition wall = walls switch
        {
            "held" => new GivenTemperature(40),
            "cooled" => new GivenConvection(10, 20),
            _ => BoundaryCondition.Insulated,
        };
        var groove = new Groove(30.07, 6, 3.03, floor, wall) { Upright = (UprightWall)upright };

        // Cooled walls pull the field steeply from the face's given temperature, which needs the finer grid.
        GridPlan grid = walls == "cooled" ? new(0.1, 0.1) : new(0.2, 0.2);

        AssertAgreesWithFiniteElements(Paper with { Grooves = [groove, groove with { At = 64 }], Grid = grid });
    }

    [Theory]
    [InlineData(true, 1.5)]
    [InlineData(true, 0.6)]
    [InlineData(false, 0)]
    public void ASealInServiceAgreesWithFiniteElements(bool hasMate, double floor) => AssertAgreesWithFiniteElements(
        Pump with { Mate = hasMate ? Pump.Mate : null, Grooves = [new(27.2, 1.5, 1, floor, Water)] });

    [Fact]
    public void ASolidDiscWithStepsAndANarrowMateAgreesWithFiniteElements() => AssertAgreesWithFiniteElements(Pump with
    {
        Ring = Pump.Ring with { InnerRadius = 0, HeatSource = 0.2 },
        Mate = Pump.Mate with { InnerRadius = 0.5, Radial = 4, Axial = 3 },
        Grooves = [new(0, 1, 1, 1, Water), new(5, 1, 2, 0.3, Water) { Upright = UprightWall.Outer }],
        Grid = new(0.04, 0.04),
    });

    // A narrow ring far from its axis is a wall: the face is q / (k1 / L1 + k2 / L2) above the backs.
    [Fact]
    public void TwoRingsShareTheFrictionHeatAsTheirConductances()
    {
        var ring = new SealRing(0.1, 8, 49.95) { Material = Carbon, Back = new GivenTemperature(30) };

        SealResult result = SealAnalysis.Run(
            Pump with { Ring = ring, Mate = ring with { Axial = 10, Material = Carbide }, Grid = new(0.02, 1) },
            Serial);

        Assert.Equal(30 + 0.07 * 0.5 * 300 * 50 / (1.5 + 12), result.Solution.MeanFace, 1e-4);
        Assert.Equal(1.5 / (1.5 + 12), result.RingShare!.Value, 1e-9);
    }

    [Fact]
    public void FrictionMakesTheLandsTorqueTimesTheSpeed()
    {
        SealResult result =
            SealAnalysis.Run(Pump with { Grooves = [new(27, 2, 1, 0, Water)], Grid = new(0.2, 0.2) }, Serial);

        static double Torque(double from, double to) =>
            0.07 * 0.5 * Math.Tau * (Math.Pow(to, 3) - Math.Pow(from, 3)) / 3;
        Assert.Equal(1, result.FrictionHeat!.Value / (300 * (Torque(25, 27) + Torque(29, 31))), 1e-5);
        Assert.Equal(1, result.Ungrooved!.Reference.FaceHeat / (300 * Torque(25, 31)), 1e-5);
    }

    // T = g z strains a free ring without stress: u_z = a g (z^2 - r^2) / 2, so the face slopes by a g r.
    [Fact]
    public void AnAxialGradientConesAFreeRingWithoutStress()
    {
        SealRing ring = new SealRing(6, 8, 25) { Material = Carbon }.WithCornerTemperatures(20, 20, 60, 60);

        SealResult result = SealAnalysis.Run(
            new SealDesign(ring) { IsAxisymmetric = true, Grid = new(0.5, 0.5), Distortion = new(20) }, Serial);

        RingDistortion distortion = Assert.Single(result.Distortions);
        Assert.Equal(5e-6 * 5 * 28, distortion.Coning, 1e-10);
        Assert.Equal(5e-6 * 5 * (31 * 31 - 25 * 25) / 2, distortion.OutOfFlat, 1e-9);
        Assert.InRange(distortion.Stress, 0, 1e-6);
        Assert.Empty(result.Warnings());
    }

    [Fact]
    public void TwoLikeRingsConeAlikeAndAFlatBackResistsIt()
    {
        SealDesign twins = Pump with { Mate = Pump.Ring, Grid = new(0.2, 0.2), Distortion = new(20) };

        IReadOnlyList<RingDistortion> free = SealAnalysis.Run(twins, Serial).Distortions;
        IReadOnlyList<RingDistortion> held = SealAnalysis.Run(twins with { Distortion = new(20, true) }, Serial)
            .Distortions;

        Assert.Equal(1, free[1].Coning / free[0].Coning, 1e-3);
        Assert.InRange(held[0].Coning, 1e-6, 0.9 * free[0].Coning);
    }

    // At the bore of a thin disc the hoop stress is E a (mean T - T), and T is logarithmic (Timoshenko and Goodier).
    [Fact]
    public void AThinRingHeatedInItsBoreHasTheStressOfADisc()
    {
        var ring = new SealRing(10, 1, 10)
        {
            Material = Carbon,
            Inner = new GivenTemperature(100),
            Outer = new GivenTemperature(0),
        };
        double mean = 100 * (1 / (2 * Math.Log(2)) - 1 / 3.0);

        SealResult result =
            SealAnalysis.Run(new SealDesign(ring) { IsAxisymmetric = true, Distortion = new(0) }, Serial);

        Assert.Equal(1, result.Distortions[0].Stress / (20_000 * 5e-6 * (100 - mean)), 0.01);
    }

    // A cold ring holds a small hot land to its length, so the hoop stress is E a T. T is 4 G q w / (pi^2 k) on a tall
    // land of width w between cold walls, where G is Catalan's constant.
    [Fact]
    public void ThePeakStressOfANarrowHotLandIsFound()
    {
        var step = new Groove(100, 1, 0.6, 1, new GivenTemperature(0));
        var design = new SealDesign(new SealRing(2.2, 3, 100) { Material = Carbon, Face = new GivenFlux(6000) })
        {
            IsAxisymmetric = true,
            Grooves = [step, step with { At = 101.2 }],
            Grid = new(0.01, 0.01, 1.3),
            Distortion = new(0),
        };
        double hottest = 4 * 0.9159656 * 6000 * 0.2 / (Math.PI * Math.PI * 12);

        Assert.Equal(1, SealAnalysis.Run(design, Serial).Distortions[0].Stress / (20_000 * 5e-6 * hottest), 0.03);
    }

    // A thick ring's stress at its bore is no less than that disc's, and the meshes are too coarse to find it.
    [Fact]
    public void AStressThatTheMeshesCannotFollowIsADoubt()
    {
        var ring = new SealRing(9.9, 5, 0.1)
        {
            Material = Carbon,
            Inner = new GivenTemperature(100),
            Outer = new GivenTemperature(0),
        };
        double mean = 100 * (1 / (2 * Math.Log(100)) - 1 / 9999.0);

        SealResult result = SealAnalysis.Run(
            new SealDesign(ring) { IsAxisymmetric = true, Grid = new(0.01, 1), Distortion = new(0) }, Serial);

        Assert.InRange(result.Distortions[0].Stress / (20_000 * 5e-6 * (100 - mean)), 0, 0.95);
        Assert.Equal(Warning.MeshNotConverged, Assert.Single(result.Warnings()).Code);
    }

    // Sizes in quarters of a millimetre make edges coincide, and the nudge makes them all but coincide.
    [Fact]
    public void RandomSealsBalanceAndAreHotterThanTheirFluid() => Gen.Select(
        Gen.Int[0, 4].Array[8], Gen.Int[0, Nudges.Length - 1].Select(i => Nudges[i]), Gen.Double[0.15, 0.25]).Sample(
        (picks, nudge, spacing) =>
        {
            double opening = 1 + picks[0] / 4.0;
            var inner = new Groove(25 + picks[1] / 4.0 + nudge, opening, 0.5 + picks[2], opening * picks[3] / 4, Water)
            {
                Upright = (UprightWall)(picks[4] % 3),
            };
            SealResult result = SealAnalysis.Run(
                Pump with
                {
                    Mate = Pump.Mate with { InnerRadius = 24.5 + picks[5] / 4.0 - nudge, Radial = 5 + picks[6] / 2.0 },
                    Grooves = [inner, inner with { At = 31 - opening - nudge, Depth = inner.Depth + nudge }],
                    Grid = new(spacing, spacing, 1 + picks[7] / 10.0),
                },
                Serial);

            Assert.InRange(result.Balance.Imbalance, 0, 1e-6);
            Assert.InRange(result.Solution.Lowest, 40, result.Solution.Peak);
            Assert.InRange(result.RingShare!.Value, 0, 1);
            Assert.InRange(result.Convergence.PeakError / result.Solution.Range, 0, 0.05);
            Assert.NotEmpty(result.Profile(8 - inner.Depth).Points);
        },
        seed: "0N0XIzNsQ0O2", iter: 20, threads: 1);

    [Fact]
    public void HeatThatDoesNotBalanceIsADoubt()
    {
        SealResult result = SealAnalysis.Run(Pump with { Grid = new(0.5, 0.5) }, Serial);
        GridField field = result.Solution.Field;

        // A hundredth more above the water loses a hundredth more heat to it.
        var spoilt = new HeatBalance(field with { Temperatures = [.. field.Temperatures.Select(t => 1.01 * t - 0.4)] });

        Assert.DoesNotContain(result.Warnings(), warning => warning.Code == Warning.OutOfBalance);
        Assert.Contains((result with { Balance = spoilt }).Warnings(), each => each.Code == Warning.OutOfBalance);
    }

    [Fact]
    public void AGrooveMicrometresDeepGetsItsRowsWithoutFillingTheRingWithThem()
    {
        SealDesign design = Pump with { Grooves = [new(28, 3, 0.008, 3, Water)], Grid = new() };
        var grid = new SealGrid(design, SealOutline.Of(design));

        double[] rows = grid.Axial().Lines;

        Assert.InRange(rows.Count(z => z is > 7.9919 and < 8.0001), 5, 10);
        Assert.InRange(rows.Length * grid.Radial().Count, 1, 400_000);
        Assert.InRange(grid.MostNodes / (rows.Length * grid.Radial().Count), 1, 1.01);
    }

    [Fact]
    public void TheBitsDoNotDependOnTheThreads()
    {
        SealDesign design = Pump with { Grooves = [new(27.2, 1.5, 1, 0, Water)] };

        Assert.Equal(
            SealAnalysis.Solve(design, Serial).Field.Temperatures,
            SealAnalysis.Solve(design, new ParallelOptions { MaxDegreeOfParallelism = 3 }).Field.Temperatures);
    }

    private static void AssertAgreesWithFiniteElements(SealDesign design)
    {
        SealSolution solution = SealAnalysis.Solve(design, Serial);
        (FiniteElementModel model, HeatStep step) = new SealElements(design).Conduction(1, default);
        HeatState elements = HeatAnalysis.Solve(model, step, 0, null, Serial).Single().Heat!;
        var corners = new SharpCorners(design, solution.Jumps);

        double greatest = Enumerable.Range(0, model.Mesh.NodeCount)
            .Where(node => corners.IsClear(model.Mesh.Point(node)))
            .Max(node => Math.Abs(solution.Field.At(model.Mesh.Point(node))!.Value - elements.Temperatures[node]));

        Assert.InRange(greatest / solution.Range, 0, 0.005);
        var balance = new HeatBalance(solution.Field);
        Assert.InRange(balance.Imbalance, 0, 1e-9);
        foreach ((int block, ConductingRegion ring) in solution.Field.Grid.Problem.Regions.Index())
        {
            double cooling = solution.Heats(balance)
                .Where(heat => heat.Ring == ring.Name && heat.Condition is GivenConvection)
                .Sum(heat => heat.Inflow!.Value);
            double expected = step.Films.Sum(film => film.Facets.Where(facet => facet.Block == block)
                .Sum(facet => Inflow(film, model.Mesh.Nodes(facet))));
            Assert.Equal(expected, cooling, 0.005 * balance.Throughput);
        }

        // Simpson's rule along a cell's side.
        double Inflow(Film film, int[] nodes) => model.Mesh.Point(nodes[0]).DistanceTo(model.Mesh.Point(nodes[1])) / 6
            * nodes.Sum(node => (node == nodes[^1] ? 4 : 1) * film.Coefficient.Value
                * (film.Sink.Value - elements.Temperatures[node])
                * solution.Field.Grid.Problem.DepthAt(model.Mesh.Point(node).X));
    }
}
