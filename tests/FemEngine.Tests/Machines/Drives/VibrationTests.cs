using FemEngine.Machines.Drives;
using FemEngine.Machines.Drives.Vibration;
using static FemEngine.Tests.Machines.Drives.SampleDrives;

namespace FemEngine.Tests.Machines.Drives;

public sealed class VibrationTests
{
    [Fact]
    public void AUniformChainOfAThousandHasItsSinesAndCosines()
    {
        const int Count = 1000;
        Drive chain = Pushed(1, 1, [.. Enumerable.Repeat(2.0, Count)],
            [.. Enumerable.Range(1, Count - 1).Select(mass => new Link(mass - 1, mass, 800))]);
        var modes = new TorsionalModes(chain, new(chain));

        double[] frequencies = modes.Frequencies();
        double[] third = modes.Shapes(frequencies[..3])[2].Shape;

        Assert.Equal(Count - 1, frequencies.Length);
        Assert.All(frequencies, (frequency, i) =>
            Near(40 * Math.Sin((i + 1) * Math.PI / (2 * Count)) / Math.Tau, frequency, 1e-11));
        double Cosine(int mass) => Math.Cos(3 * Math.PI * (mass + 0.5) / Count);
        Assert.All(third, (turn, mass) => Assert.Equal(Cosine(mass) / Cosine(0), turn / third[0], 1e-7));
    }

    [Fact]
    public void EqualBranchesShareAFrequencyWithOrthogonalShapes()
    {
        Drive star = Pushed(1, 1, [2, 1, 1, 4], new(0, 1, 100), new(2, 0, 100), new(0, 3, 400, Ratio: 2));
        var modes = new TorsionalModes(star, new(star));

        TorsionalMode[] found = modes.Shapes(modes.Frequencies());

        Assert.All(found, (mode, i) => Near(Math.Sqrt(i < 2 ? 100 : 250) / Math.Tau, mode.Frequency, 1e-11));
        Assert.Equal(0, found[0].Shape.Zip(found[1].Shape, (first, second) => first * second).Sum(), 1e-6);
        Assert.All(found[..2], mode => Assert.Equal(0, Math.Abs(mode.Shape[0]) + Math.Abs(mode.Shape.Sum()), 1e-6));
        Assert.Equal(-1.5, found[2].Shape[0] / found[2].Shape[3], 1e-6);
    }

    [Fact]
    public void ASoftModeKeepsItsDigitsBesideAStiffOne()
    {
        Drive drive = Pushed(1, 1, [1, 1, 1, 1], new(0, 1, 1e16), new(1, 2, 1), new(2, 3, Link.Unyielding));

        Near(1 / Math.Tau, new TorsionalModes(drive, new(drive)).Frequencies()[0], 1e-11);
    }

    [Fact]
    public void ADampingRatioBetweenTwoMassesIsThatOfTheirMode()
    {
        Drive drive = TwoMass with { Links = [new(0, 1, 2e5, Ratio: 7.78) { DampingRatio = 0.03 }] };

        DriveResult result = DriveAnalysis.Run(drive, new(), new());

        Near(0.03, result.Modes[0].DampingRatio);
        Near(0.06 * Math.Sqrt(2e5 / (1 / 6.0 + 1 / (0.089 * 7.78 * 7.78))), result.Tree.Damping(drive.Links[0]));
    }

    [Fact]
    public void OrdersCrossAModeAtItsFrequencyOverTheirCount()
    {
        Drive drive = TwoMass with { Links = [TwoMass.Links[0] with { Teeth = 18 }] };

        DriveResult result = DriveAnalysis.Run(drive, new() { Orders = [new("cutter", 1, 11)] }, new());

        double[] orders = [36, 18, 11 / 7.78];
        Assert.Equal(3, result.Campbell.Crossings.Count);
        Assert.All(result.Campbell.Crossings, (crossing, i) => Near(Math.Tau * 42.2464 / orders[i], crossing.Speed));
        Assert.Contains("'cutter'", Assert.Single(result.Warnings, warning => warning.Code == "resonance").Message);
    }

    [Fact]
    public void SpringsInSeriesAroundALightMassReduceExactly()
    {
        // Each has 4e5 and 40 at the table, so that together they are the two-mass drive's one link.
        Drive drive = TwoMass with
        {
            Masses = [new("table", 6), new("idler", 1e-7), new("rotor", 0.089)],
            Links = [new(0, 1, 1e5, 10, 0.5), new(2, 1, 1e5, 10, 3.89)],
            Rotor = 2,
        };

        TwoMassResult reduced = DriveAnalysis.Run(drive, new(), new()).TwoMass;

        Near(42.2464, reduced.Frequency);
        Near(1081.42, reduced.PeakTorque);
        Near(1081.42, reduced.FullPeakTorque);
    }

    [Fact]
    public void TheReductionOfThreeEqualMassesStatesItsError()
    {
        TwoMassResult reduced =
            DriveAnalysis.Run(Pushed(1, 1, [1, 1, 1], new(0, 1, 100), new(1, 2, 100)), new(), new()).TwoMass;

        // The chain has sqrt(k / J); masses of 1.5 J on k / 2 have sqrt(2 k / 3 J), and a sudden torque peaks at 1.
        Near(Math.Sqrt(2.0 / 3) - 1, reduced.FrequencyError);
        Near(1, reduced.PeakTorque);
    }
}
