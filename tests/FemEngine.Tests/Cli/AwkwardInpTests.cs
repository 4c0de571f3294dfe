using System.Globalization;
using System.Text.RegularExpressions;
using FemEngine.Analysis.Procedures;
using FemEngine.Formats.Inp;
using FemEngine.Tests.Formats;
using static System.FormattableString;
using static FemEngine.Tests.Cli.Invocation;
using static FemEngine.Tests.Formats.Inp.SmallDecks;

namespace FemEngine.Tests.Cli;

/// <summary>The decks that make other solvers fail, or write what other tools cannot read.</summary>
public sealed class AwkwardInpTests : IDisposable
{
    private const string Requests = "*NODE FILE;U;*EL FILE;S;*NODE PRINT,NSET=TOP;U";
    private const string Touching = "*SURFACE INTERACTION,NAME=I;*CONTACT PAIR,INTERACTION=I;SOLE,LID;";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void AFreeBodyIsNamedWithItsWay() => Assert.Contains(
        "CUBE is free to move in x", Run(Cube + Step("*BOUNDARY;BASE,2,3;*CLOAD;TOP,3,1"), code: 3).Errors);

    [Fact]
    public void ContactThatNeverClosesIsSaidToBeOpen()
    {
        string apart = Stack(1.1) + Touching + "*BOUNDARY;CROWN,1,2;";

        Assert.Contains("contact-open", Run(apart + Step("*BOUNDARY;CROWN,3,3,-0.01")).Output);
        Assert.Contains("no contact closes", Run(apart + Step("*CLOAD;CROWN,3,0.01"), code: 3).Errors);
    }

    /// <summary>The cube yields at a force of 0.0006, which is 60 % of its load.</summary>
    [Fact]
    public void ALoadThatCannotBeCarriedKeepsItsLastIncrement()
    {
        string deck = Cube.Replace("*DENSITY", "*PLASTIC;0.0006,0;*DENSITY")
            + Step("*BOUNDARY;BASE,3;1,1,2;2,2;*CLOAD;TOP,3,0.00025;" + Requests, "*STATIC;0.25,1");

        string errors = Run(deck, code: 3).Errors;
        Assert.Contains("stopped at 60 % of its period", errors);
        Assert.Contains("more than the model can carry", errors);
        string dat = Directory.GetFiles(scratch.Root, "job.dat", SearchOption.AllDirectories).Single();
        string rise = File.ReadAllText(dat).Split((char[])null, StringSplitOptions.RemoveEmptyEntries)[^1];
        Assert.Equal(0.0006, double.Parse(rise, CultureInfo.InvariantCulture), 1e-7);
    }

    /// <summary>Two cubes of 1 mm and 1000 MPa, under 1 N, shorten by a micron each.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(0.001)]
    public void ContactIsTheSameInMetresAndMillimetres(double millimetre)
    {
        string Scaled(Match node) => string.Join(',', node.Value.Split(',').Select((field, i) =>
            i == 0 ? field : Invariant($"{double.Parse(field, CultureInfo.InvariantCulture) * millimetre}")));
        string stack = Regex.Replace(Stack(), @"(?<=\*NODE,NSET=ALL;[\d,;]*)(?<=;)\d+(,\d){3}", Scaled)
            .Replace("*ELASTIC;1,0", Invariant($"*ELASTIC;{1000 / millimetre / millimetre},0"));

        InpJob job = Read(stack + Touching + "*BOUNDARY;UPPER,1,2;" + Step("*CLOAD;CROWN,3,-0.25"));
        Assert.Equal(-0.002, job.Moved(17).Z / millimetre, 1e-9);
    }

    /// <summary>
    /// By the Rayleigh quotients of its shape functions, a free cube with nu = 0 twists in two ways at an eigenvalue
    /// of 6 E / rho, and strains evenly in six at 12 E / rho.
    /// </summary>
    [Fact]
    public void AFreeCubeKeepsEveryCopyOfARepeatedMode()
    {
        InpJob job = Read(Cube + Step("", "*FREQUENCY;14"));
        IEnumerable<double> eigenvalues = StepRunner
            .Run(job.Model, [job.Steps[0].Step], new ParallelOptions()).Select(frame => frame.Mode.Eigenvalue);
        AssertNear([0, 0, 0, 0, 0, 0, 3, 3, 6, 6, 6, 6, 6, 6], [.. eigenvalues]);
    }

    [Theory]
    [InlineData("2.5e-61", "1.00000E-60")]
    [InlineData("2.5e-106", "0.00000E+00")]
    public void ColumnsHaveTwoDigitExponentsAndPointsInAnyLocale(string load, string rise)
    {
        var german = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        german.NumberFormat.NumberDecimalSeparator = ",";
        (CultureInfo before, CultureInfo.CurrentCulture) = (CultureInfo.CurrentCulture, german);
        try
        {
            Run(HeldCube + Step($"*CLOAD;TOP,3,{load};{Requests}"));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }

        string[] files = [.. "frd dat sta".Split(' ').Select(ending => File.ReadAllText(scratch[$"out/job.{ending}"]))];
        Assert.Matches($@"\n -1         7.{{24}} {Regex.Escape(rise)}\n -1         8[^\n]*\n -3\n    1P", files[0]);
        Assert.All(files, text => Assert.DoesNotMatch(@"\d,\d|E[-+]\d{3}", text));
    }

    [Theory]
    [InlineData("*ELASTIC;1,0", "*ELASTIC;1e-100,0")]
    [InlineData("TOP,3,1", "TOP,3,1e100")]
    [InlineData("*STATIC", "*STATIC;1e100,1e100")]
    public void AResultTooLargeToWriteIsPutDownToItsStep(string clean, string extreme)
    {
        string deck = (HeldCube + Step($"*CLOAD;TOP,3,1;{Requests}")).Replace(clean, extreme);
        Assert.Contains($"job.inp:{LineOf(deck, "*STEP")}: the results overflow", Run(deck, code: 3).Errors);
    }

    [Fact]
    public void ADeckOfSpringsAloneIsSolvedAndHasNoMesh()
    {
        string deck = scratch.Write("job.inp", Text("*NODE,NSET=N;1;*ELEMENT,TYPE=SPRING1,ELSET=S;1,1;"
            + "*SPRING,ELSET=S;1;8.;" + Step("*BOUNDARY;1,2,3;*CLOAD;1,1,2;*NODE PRINT,NSET=N;U")));

        Assert.Equal(0, Fem("run", deck, "--out", scratch["out"], "--report").Code);
        Assert.Contains("2.500000E-01", File.ReadAllText(scratch["out/job.dat"]));
        Assert.All(["a.msh", "a.inp"], file =>
            Assert.Contains("no solid or plane elements", Fem("mesh", deck, "--out", scratch[file]).Errors));
    }

    private Invocation Run(string deck, int code = 0)
    {
        Invocation run = Fem("run", scratch.Write("job.inp", Text(deck)), "--out", scratch["out"]);
        Assert.True(run.Code == code, run.Errors);
        return run;
    }
}
