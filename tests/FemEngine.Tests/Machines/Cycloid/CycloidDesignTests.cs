using FemEngine.Analysis.Results;
using FemEngine.Machines.Cycloid;
using static FemEngine.Tests.Analysis.Shapes;
using static FemEngine.Tests.Machines.Cycloid.Stages;

namespace FemEngine.Tests.Machines.Cycloid;

/// <summary>Every valid design meshes and solves. The refused ones are in <see cref="CycloidGeometryTests"/>.</summary>
public class CycloidDesignTests
{
    // Many ring bushings that are not bonded take some seconds. Those of seed 64 roll, with self-feeding friction.
    public static TheoryData<int> Seeds =>
    [
        .. Enumerable.Range(1, 12).Where(seed => new RandomStages(seed).Next() is var stage
            && (stage.Ring.Pin.Bushing is null or { Fit: BushingFit.Bonded }
                || stage.Ring.Count * stage.Disk.Count <= 24)),
        64,
    ];

    // The designs that users of public generators start from. Their holes and loads are ours.
    [Theory]
    [InlineData(50, 50, 1.5708, 0.7854, 6)]
    [InlineData(40, 25.5, 1.0014, 0.5007, 6)]
    [InlineData(12, 40, 4.7, 2, 6)]
    [InlineData(12, 40, 4.7, 2, 5)]
    [InlineData(12, 40, 4.7, 2, 7)]
    [InlineData(43, 66, 1.5, 1.5, 6)]
    public void APublicDesignSolvesInBalance(int pins, double radius, double pin, double eccentricity, int holes)
    {
        CycloidStage stage = Make((pins, radius, pin), (eccentricity, 10),
            (holes, 0.55 * radius, 0.08 * radius, 0.11 * radius), (0.22 * radius, 0.27 * radius), Polymer);

        AssertSolves(stage.Loaded(0.01 * radius * radius, 23));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ARandomValidDesignSolvesInBalance(int seed) => AssertSolves(new RandomStages(seed).Next());

    // Statics holds on any mesh, so the first will do.
    private static void AssertSolves(CycloidStage stage)
    {
        CycloidResult result = (stage with { Mesh = new(MaxPasses: 1) }).Run();

        (PositionResult position, double torque) = (result.Positions[0], stage.Load.Torque);
        Assert.DoesNotContain(Warning.OutOfBalance, result.Codes());
        AssertWithin(0.005, -torque, position.Balance.RingTorque + position.Balance.CrankTorque);

        // No output pin has a longer lever than its circle's radius and, with friction, its own.
        double lever = stage.Output.Radius + stage.Output.Pin.Friction * stage.Output.Pin.ContactRadius;
        double force = position.Disks.Sum(disk => disk.OutputPins.Sum(pin => pin.Force));
        Assert.True(force * lever > 0.99 * Math.Abs(torque));
        if (stage.IsExact && stage.Shafts.All(shaft => shaft.Friction == 0))
        {
            AssertWithin(0.03, torque / stage.Lobes, position.Balance.CrankTorque);
        }
    }
}
