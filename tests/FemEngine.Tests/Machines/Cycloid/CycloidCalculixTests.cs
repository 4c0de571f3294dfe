using FemEngine.Machines.Cycloid;
using Xunit.Abstractions;
using static FemEngine.Tests.Machines.Cycloid.Stages;

namespace FemEngine.Tests.Machines.Cycloid;

/// <summary>
/// Stages that CalculiX 2.20 solved in plane strain, on Gmsh meshes of CPE6 with about 0.01 mm at the ring contacts.
/// There the carrier was turned by the wind-up and the torque came out; here that torque goes in.
/// </summary>
public class CycloidCalculixTests(ITestOutputHelper output)
{
    private static readonly Dictionary<string, Reference> References = new()
    {
        ["example"] = new(
            Make((22, 58.38, 5), (1.92, 12), (8, 36, 5, 6.5), (18, 20), new("bushing", 2700, 0.4))
                .Loaded(84.999, 0),
            [
                0, 104.2, 224.7, 233.7, 259.8, 360.4, 308.9, 527.2, 538.6, 470.3, 302.4, 140, 47.6, 0, 0, 0, 0, 0,
                0, 0, 0, 0,
            ],
            [0, 779.9, 1262.5, 762.8, 0, 0, 0, 0],
            Eccentric: 2186.4,
            Windup: 0.0008),
        ["soft bushings"] = new(
            Make((22, 58.38, 5), (1.92, 12), (8, 36, 5, 6.5), (18, 20), new("bushing", 500, 0.46))
                .Loaded(60.61, 100),
            [
                0, 0, 0, 0, 0, 0, 0, 21.2, 130.8, 150, 212.5, 198.4, 298.4, 398.8, 368.5, 385.8, 255.6, 135.5, 58.2,
                23.9, 0, 0,
            ],
            [0, 0, 0, 319.9, 878, 732.6, 113.9, 0],
            Eccentric: 1517.5,
            Windup: 0.0015),
        ["example at 37 degrees"] = new(
            Make((22, 58.38, 5), (1.92, 12), (8, 36, 5, 6.5), (18, 20), new("bushing", 2700, 0.4))
                .Loaded(84.735, 37),
            [
                0, 0, 0, 54.5, 192.6, 260.1, 232.6, 334, 365, 396.6, 577.9, 488.5, 368.9, 184.2, 79.1, 6.8, 0, 0, 0,
                0, 0, 0,
            ],
            [0, 56.5, 896, 1250.1, 636.2, 0, 0, 0],
            Eccentric: 2180.5,
            Windup: 0.0008),
        ["12 pins, five holes"] = new(
            Make((12, 40, 4.7), (2, 10), (5, 22, 3, 4), (9, 11), new("bushing", 2700, 0.4))
                .Loaded(22.951, 215),
            [396.1, 211.4, 53.1, 0, 0, 0, 0, 0, 148.9, 238.4, 329.4, 369.5],
            [644.4, 0, 0, 0, 641.3],
            Eccentric: 1084.7,
            Windup: 0.0012),
        ["bronze bushings"] = new(
            Make((16, 64, 3.5), (2.8, 10), (7, 38, 5, 6), (17, 20), new("bushing", 110000, 0.34))
                .Loaded(148.688, 301),
            [695.9, 773.6, 737.9, 917.6, 771.8, 392.2, 93.2, 0, 0, 0, 0, 0, 0, 0, 425.6, 631.2],
            [1579.5, 2232.2, 1108.4, 0, 0, 0, 0],
            Eccentric: 4223.8,
            Windup: 0.0003),
        ["40 small pins"] = new(
            Make((40, 25.5, 1.0014), (0.5007, 6), (6, 16, 2, 2.6), (8, 9), new("bushing", 2700, 0.4))
                .Loaded(11.428, 12),
            [
                0, 0, 0, 12.1, 24.1, 30.1, 32.5, 29.4, 27.9, 36.7, 50.9, 63.3, 67.8, 62.2, 67.7, 94.3, 105.1, 94.4,
                77.1, 60.5, 46.5, 32.1, 19.2, 9.9, 3.3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
            ],
            [0, 332, 473.6, 54.7, 0, 0],
            Eccentric: 594.6,
            Windup: 0.001),
        ["16 large pins"] = new(
            Make((16, 79.135, 7.5), (2.92, 15), (9, 48, 6, 8), (24, 27), new("bushing", 1200, 0.45))
                .Loaded(368.042, 160),
            [180.1, 0, 0, 0, 0, 0, 0, 0, 609.7, 1271.6, 1604.2, 1973.9, 2255.9, 2584.6, 1856.7, 845.3],
            [0, 0, 0, 0, 0, 1263.3, 3345.2, 3372.8, 1304.4],
            Eccentric: 8587.6,
            Windup: 0.002),
    };

    public static TheoryData<string> Names => [.. References.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void ForcesAndWindupMatchCalculixAndPressuresMatchHertz(string name)
    {
        Reference expected = References[name];

        CycloidResult result = expected.Stage.Run();

        PositionResult position = result.Positions[0];
        double ring = WorstError(expected.RingPins, position.RingPins);
        double outputPins = WorstError(expected.OutputPins, position.OutputPins);
        double eccentric = WorstError([expected.Eccentric], [position.Eccentric]);
        double windup = Math.Abs(position.Windup / expected.Windup - 1);
        double hertz = position.RingPins.Where(pin => pin.Force > 0.1 * expected.RingPins.Max())
            .Max(pin => Math.Abs(pin.PeakPressure / pin.HertzPressure.Value - 1));
        output.WriteLine($"{name}: ring {ring:P2}, output {outputPins:P2}, eccentric {eccentric:P2}, wind-up " +
            $"{windup:P2}, Hertz {hertz:P2}");
        Assert.All([ring, outputPins, eccentric], error => Assert.InRange(error, 0, 0.02));
        Assert.All([windup, hertz], error => Assert.InRange(error, 0, 0.03));
        Assert.DoesNotContain("mesh-not-converged", result.Codes());
    }

    private static double WorstError(double[] expected, IReadOnlyList<ContactLoad> loads)
    {
        Assert.Equal(expected.Length, loads.Count);
        return expected.Zip(loads, (force, load) => Math.Abs(load.Force - force)).Max() / expected.Max();
    }

    private sealed record Reference(
        CycloidStage Stage, double[] RingPins, double[] OutputPins, double Eccentric, double Windup);
}
