using System.Globalization;
using FemEngine.Api;
using FemEngine.Tests.Formats;

namespace FemEngine.Tests.Api;

public class JobTests
{
    private static readonly PartDesign Plate = new()
    {
        Model = PartModel.PlaneStress,
        ThicknessMm = 5,
        Outline = Outline.Rectangle((-100, -50), (100, 50)).Subtract(Outline.Circle((0, 0), 20, "hole")),
        Material = new("steel") { YieldStrengthMPa = 100 },
        Supports = [Support.OnFace("left", Directions.X), Support.AtPoint(-100, 0, Directions.Y)],
        Loads = [Load.Force("right", 20_000, 0)],
    };

    // Howland's factor for a hole of a fifth of the width is 3.14, on the gross stress.
    [Fact]
    public void APartThatYieldsIsAResultWithItsFiles()
    {
        using var scratch = new ScratchFolder();

        PartResult solution = Plate.Solve(new() { Folder = scratch.Root });

        Assert.Equal(3.14 * 40, solution.Stress.PeakVonMisesMPa.Value, 0.02 * 3.14 * 40);
        Assert.Equal(VerdictStatus.Overloaded, solution.Status);
        Assert.Contains(solution.Warnings, warning => warning.Code == "yield-exceeded");
        Assert.Contains("step-1.vtu", scratch.List());
    }

    [Fact]
    public void AnExtrudedBarStretchesByHookesLaw()
    {
        PartResult bar = (Plate with
        {
            Model = PartModel.Extruded,
            ThicknessMm = 40,
            Outline = Outline.Polygon([(0, 0), (10, 0), (0, 10)]),
            Material = new("soft") { YoungsModulusMPa = 1000, PoissonsRatio = 0 },
            Supports = [Support.OnFace("start", Directions.All)],
            Loads = [Load.Force("end", 0, 0, 50)],
        }).Solve();

        Assert.Equal(0.04, bar.GreatestDisplacementMm, 1e-8);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void AnImpossibleValueIsNamed(double thickness) => Assert.StartsWith(
        "thickness: ",
        Assert.Throws<BadInputException>(() => (Plate with { ThicknessMm = thickness }).Solve()).Message);

    [Fact]
    public void WhatCouldOnlyBeMisreadIsRefusedAtOnce()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Support.OnFace("left", default));
        Assert.Throws<ArgumentOutOfRangeException>(() => Support.OnFace("left", (Directions)9));
        Assert.Throws<ArgumentOutOfRangeException>(() => new RunOptions { Threads = -1 });
        Assert.Throws<ArgumentException>(() => new RunOptions { Folder = "" });
        Assert.Throws<ArgumentException>(() => new Material(" "));
    }

    // Swedish has a decimal comma and a minus sign of its own.
    [Theory]
    [InlineData("de-DE")]
    [InlineData("uk-UA")]
    [InlineData("sv-SE")]
    public void JobsAtOnceInAnotherCultureWriteTheSameFiles(string culture)
    {
        using var scratch = new ScratchFolder();
        Job job = (Plate with { Outline = Outline.Rectangle((-100, -2.5), (-87.5, 2.5)) }).ToJob()
            .With("loads.0.force.x", -1.5, "kN");
        string[] cultures = ["", culture];

        Parallel.ForEach(cultures, name =>
        {
            CultureInfo.CurrentCulture = new(name);
            JobResult result = job.Run(new() { Folder = scratch[$"run{name}"] });
            Assert.Equal(-1500 / 25.0, result.Number("steps.0.extremes.stress_xx_MPa.min").Value, 1e-6);
        });

        Assert.All(["summary.json", "report.html"], file => Assert.Equal(
            File.ReadAllText(scratch[$"run/{file}"]), File.ReadAllText(scratch[$"run{culture}/{file}"])));
    }

    [Fact]
    public void AFreePartIsNotSolved() =>
        Assert.Throws<NotSolvedException>(() => (Plate with { Supports = [Plate.Supports[0]] }).Solve());

    [Fact]
    public void ARunStopsWhenItIsCancelledAtItsFirstReport()
    {
        using var cancellation = new CancellationTokenSource();

        Assert.ThrowsAny<OperationCanceledException>(() =>
            Plate.Solve(new() { Progress = new Listener(cancellation.Cancel) }, cancellation.Token));
    }

    [Fact]
    public void TwoMaterialsOfOneNameMustAgree()
    {
        var stage = new CycloidDesign
        {
            Ring = new(22, 116.76, 10, new("steel")),
            Disk = new(1.92, 12, new("steel") { YieldStrengthMPa = 900 }),
            Output = new(8, 72, 10, new("rigid")),
            Eccentric = new(36, new("rigid")),
            TorqueNm = 85,
        };

        Assert.Contains("two materials named 'steel'", Assert.Throws<BadInputException>(stage.ToJob).Message);
    }

    private sealed class Listener(Action hear) : IProgress<string>
    {
        public void Report(string value) => hear();
    }
}
