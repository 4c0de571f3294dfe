using FemEngine.Machines;
using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Materials;
using FemEngine.Meshing.Geometry;
using static FemEngine.Tests.Machines.Cycloid.Stages;

namespace FemEngine.Tests.Machines.Cycloid;

public class CycloidGeometryTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    [InlineData(-777.7)]
    public void EveryRingPinTouchesTheOutlineAtEveryCrankAngle(double degrees)
    {
        var pose = new StagePose(Example, double.DegreesToRadians(degrees));

        Assert.All(pose.Seats.Where(seat => seat.Kind == SeatKind.RingPin), seat =>
        {
            Assert.Equal(-5, Depth(seat.Centre), 1e-9);
            Assert.Equal(0, Depth(seat.Touch), 1e-9);
        });

        double Depth(Point2 point) => pose.Profile.Depth((point - pose.Disks[0].Centre).Rotated(-pose.Disks[0].Turn));
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.04)]
    [InlineData(2.5)]
    public void TheOutlinesDerivativeAndCurvatureMatchItsPoints(double t)
    {
        const double Step = 1e-5;
        var profile = new DiskProfile(Example);
        (Point2 before, Point2 here, Point2 after) = (profile.At(t - Step), profile.At(t), profile.At(t + Step));

        Assert.Equal(0, profile.Derivative(t).DistanceTo((after - before) / (2 * Step)), 1e-4);
        double circleThroughThree = 2 * (here - before).Cross(after - here)
            / (before.DistanceTo(here) * here.DistanceTo(after) * before.DistanceTo(after));
        Assert.Equal(circleThroughThree, profile.Curvature(21 * t), 1e-5);
    }

    // Krol et al. 2019, doi 10.1007/978-3-030-20131-9_103.
    [Fact]
    public void RigidTheoryAndHertzGiveKrolsFigures()
    {
        CycloidStage stage = Make((16, 64, 3.5), (2.8, 10), (8, 36, 5, 6), (18, 20), Polymer).Loaded(23.25);
        var steel = new PartMaterial("steel", 200_000, 0.3);

        double greatest = RigidTheory.RingPinForce(stage, Math.Acos(stage.ShorteningFactor));

        Assert.Equal(138.4, greatest, 0.05);
        Assert.Equal(424, Pressure(Math.PI), 1.0);
        Assert.Equal(139, Pressure(0), 1.0);

        double Pressure(double angle) =>
            new HertzLineContact(steel, steel, 1 / 3.5 + new DiskProfile(stage).Curvature(angle), 10)
                .PeakPressure(greatest);
    }

    [Theory]
    [InlineData(50, 50, 1.5708, 0.7854, null, null)]
    [InlineData(50, 50, 1.5708, 1.5708, "disk.eccentricity", "K = eN/R is 1.571")]
    [InlineData(40, 25.5, 1.0014, 0.5007, null, null)]
    [InlineData(12, 40, 4.7, 2, null, null)]
    [InlineData(43, 66, 1.5, 1.5, null, null)]
    [InlineData(43, 66, 1.62, 1.5, "ring.pin_diameter", "radius 1.614 mm")]
    [InlineData(20, 40, 1, 2, "disk.eccentricity", "less than 2 mm")]
    [InlineData(30, 50, 5.3, 0.3, "ring.pin_diameter", "spacing of 10.453 mm")]
    [InlineData(2, 50, 5, 1, "ring.pins", "from 3")]
    public void ARingIsAcceptedOrRefusedWithItsLimit(
        int pins, double circle, double pin, double eccentricity, string? key, string? limit) =>
        AssertVerdict(Make((pins, circle, pin), (eccentricity, 10), (5, 14, 2, 2.5), (5, 6), Polymer), key, limit);

    [Theory]
    [InlineData(8, 43.1, 6.5, 20, "output.circle_diameter", "less than 86.08 mm")]
    [InlineData(14, 36, 6.5, 20, "output.pins", "spacing of 16.022 mm")]
    [InlineData(8, 28, 6.5, 20, "output.circle_diameter", "more than 56.84 mm")]
    [InlineData(8, 36, 5, 20, "output.bushing.outer_diameter", "no larger than its pin")]
    [InlineData(8, 36, 6.5, 18.001, "eccentric.bushing.outer_diameter", "too thin")]
    [InlineData(3, 200, 6.5, 20, "output.circle_diameter", "cut the outline")]
    [InlineData(8, 43, 6.5, 20, null, null)]
    public void HolesAreAcceptedOrRefusedWithTheirLimit(
        int holes, double circle, double bushing, double bore, string? key, string? limit) =>
        AssertVerdict(Make((22, 58.38, 5), (1.92, 12), (holes, circle, 5, bushing), (18, bore), Polymer), key, limit);

    [Fact]
    public void RigidOnRigidAndZeroTorqueAreRefused()
    {
        CycloidStage rigidDisk = Example with { Disk = Example.Disk with { Material = PartMaterial.Rigid } };

        AssertVerdict(rigidDisk, null, null);
        AssertVerdict(
            rigidDisk with { Eccentric = new Shaft(20, PartMaterial.Rigid) }, "disk.material", "rigid eccentric");
        AssertVerdict(Example.Loaded(0), "load.torque", "zero");
        Assert.Throws<ArgumentException>(() => Example.Loaded(0).Run());
    }

    private static void AssertVerdict(CycloidStage stage, string? key, string? limit)
    {
        IReadOnlyList<DesignFault> faults = CycloidLimits.Check(stage);

        Assert.Equal(key is null ? [] : [key], faults.Select(fault => fault.Key));
        Assert.All(faults, fault => Assert.Contains(limit, fault.Message, StringComparison.Ordinal));
    }
}
