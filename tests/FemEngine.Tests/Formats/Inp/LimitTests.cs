using FemEngine.Analysis.Steps;
using FemEngine.Formats;
using FemEngine.Formats.Inp;
using static FemEngine.Tests.Formats.Inp.SmallDecks;

namespace FemEngine.Tests.Formats.Inp;

/// <summary>Short decks that stand for too much are refused at a line, before the work is done.</summary>
public class LimitTests
{
    /// <summary>The cube, and 10,000 loose nodes in the set MANY.</summary>
    private static readonly string Crowd = HeldCube + "*NODE,NSET=MANY;" + Each(10_000, i => $"{i + 9};");

    private static readonly Dictionary<string, Func<string>> Decks = new()
    {
        ["instances"] = () => $"*PART,NAME=P;*NODE;**{new string('x', 5_000_000)};*END PART;"
            + Each(300, i => $"*INSTANCE,NAME=I{i},PART=P;*END INSTANCE;"),
        ["instance lines"] = () => $"*PART,NAME=P;*NODE{new string(';', 200_000)}*END PART;"
            + Each(300, i => $"*INSTANCE,NAME=I{i},PART=P;*END INSTANCE;"),
        ["instance cards"] = () => $"*PART,NAME=P;{Each(5000, _ => "*NODE;")}*END PART;"
            + Each(300, i => $"*INSTANCE,NAME=I{i},PART=P;*END INSTANCE;"),
        ["sets of sets"] = () => Crowd + Each(6000, i => $"*NSET,NSET=S{i};MANY;"),
        ["loads on sets"] = () => Crowd + Step("*CLOAD;" + Each(6000, _ => "MANY,1,1;")),
        ["carried loads"] = () => Crowd + Step("*CLOAD;MANY,1,1") + Each(6000, _ => Step("")),
        ["steps"] = () => HeldCube + Each(100_001, _ => "*STEP;"),
        ["static increments"] = () => HeldCube + "*STEP,NLGEOM;*STATIC,DIRECT;1e-6,1;*END STEP",
        ["heat increments"] = () => HeldCube + Step("", "*HEAT TRANSFER;1e-6,1,1e-9,1e-6"),
        ["stops"] = () => HeldCube + "*TIME POINTS,NAME=T,GENERATE;0,1,9e-6;"
            + Step("*NODE FILE,TIME POINTS=T;NT", "*HEAT TRANSFER"),
        ["time points"] = () => HeldCube + "*TIME POINTS,NAME=T,GENERATE;0,1,1e-30",
        ["smooth steps"] = () => HeldCube + "*AMPLITUDE,NAME=A,DEFINITION=SMOOTH STEP;" + Each(20_001, i => $"{i},1;"),
        ["delays"] = () => HeldCube + "*AMPLITUDE,NAME=A;" + Each(10_000, i => $"{i}e-5,1;")
            + Step(Each(2001, i => $"*CLOAD,AMPLITUDE=A,TIME DELAY={i + 1}e-5;7,3,1;")),
        ["modes"] = () => HeldCube + Step("", "*FREQUENCY;10001"),
        ["buckling modes"] = () => HeldCube + Step("", "*BUCKLE;10001"),
        ["data line"] = () => HeldCube + "*NSET,NSET=A;1" + new string(',', 10_000_000),
        ["keyword line"] = () => HeldCube + "*NSET,;" + Each(1000, _ => "NSET=A,;"),
        ["number"] = () => HeldCube + Step("*CLOAD;TOP,3,1e308"),
        ["parameter"] = () => HeldCube + "*AMPLITUDE,NAME=A,SCALEY=1e308;0,1;" + Step("*CLOAD,AMPLITUDE=A;TOP,3,1"),
        ["node number"] = () => HeldCube + "*NODE;2147483648",
        ["period"] = () => HeldCube + Step("", "*HEAT TRANSFER;0,1e-308"),
    };

    [Theory]
    [InlineData("instances", "1000 MB", "*INSTANCE")]
    [InlineData("instance lines", "50,000,000 lines", "*INSTANCE")]
    [InlineData("instance cards", "1,000,000 keywords", "*INSTANCE")]
    [InlineData("sets of sets", "set members", "MANY")]
    [InlineData("loads on sets", "members in the sets", "MANY,1,1")]
    [InlineData("carried loads", "over all steps", "*STEP")]
    [InlineData("steps", "100,000 steps", "*STEP")]
    [InlineData("static increments", "100,000 increments", "*STEP")]
    [InlineData("heat increments", "100,000 increments", "*STEP")]
    [InlineData("stops", "fewer *TIME POINTS", "*STEP")]
    [InlineData("time points", "2,000,000 points", "0,1,1e-30")]
    [InlineData("smooth steps", "2,000,000 points", "*AMPLITUDE")]
    [InlineData("delays", "20,000,000 points", "*STEP")]
    [InlineData("modes", "10,000 modes", "10001")]
    [InlineData("buckling modes", "10,000 modes", "10001")]
    [InlineData("data line", "10,000,000 characters", "1,,")]
    [InlineData("keyword line", "5,000 characters", "*NSET")]
    [InlineData("number", "1e100", "TOP,3")]
    [InlineData("parameter", "1e100", "*AMPLITUDE")]
    [InlineData("node number", "2,147,483,647", "2147483648")]
    [InlineData("period", "1e-50", "0,1e-308")]
    public void TooMuchIsRefusedAtItsLine(string name, string message, string line)
    {
        string deck = Decks[name]();
        InputError error = Assert.Single(Errors(deck));
        Assert.Contains("limit", error.Message);
        Assert.Contains(message, error.Message);
        Assert.StartsWith(line, deck.Split(';')[error.Place.Line - 1]);
    }

    [Theory]
    [InlineData(20, 2, "10,000 includes")]
    [InlineData(51, 1, "50 deep")]
    public void IncludesAreLimitedInNumberAndDepth(int depth, int copies, string message)
    {
        using var folder = new ScratchFolder();
        for (int level = 0; level <= depth; level++)
        {
            string include = $"*INCLUDE,INPUT={level + 1}.inp\n";
            folder.Write($"{level}.inp", Each(level < depth ? copies : 0, _ => include));
        }

        InputError error = Assert.Single(Assert.Throws<InputException>(() => InpReader.Read(folder["0.inp"])).Errors);
        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void ErrorsAndWarningsAreCutShort()
    {
        IReadOnlyList<InputError> errors = Errors(HeldCube + Each(500, i => $"*UNKNOWN{i};"));
        Assert.Equal(101, errors.Count);
        Assert.Contains("100 errors", errors[^1].Message);

        InpJob job = Read(HeldCube + Each(1500, i => $"*NSET,NSET=S{i};99;"));
        Assert.Equal(1001, job.Warnings.Count);
        Assert.Contains("not shown", job.Warnings[^1].Message);
    }

    [Fact]
    public void ASetThatDoublesAtEachLevelStaysItsSize() => Assert.Equal(
        [4, 5, 6, 7],
        Read(HeldCube + "*NSET,NSET=S0;TOP;" + Each(100, i => $"*NSET,NSET=S{i + 1};S{i},S{i};"))
            .Model.Mesh.NodeSets["S100"]);

    [Fact]
    public void TheIncrementsOfALinearStaticStepDoNotCount() =>
        AssertNear([1], Read(HeldCube + Step("*CLOAD;TOP,3,0.25", "*STATIC,DIRECT;1e-9,1")).Top());

    [Fact]
    public void LoadsOnOneDofAreKeptAsTheirSum()
    {
        InpJob job = Read(HeldCube + Step("*CLOAD,AMPLITUDE=STEP;" + Each(1000, _ => "TOP,3,0.001;")));
        Assert.Equal(4, ((StaticStep)job.Steps[0].Step).PointLoads.Count);
        AssertNear([4], job.Top());
    }

    [Fact]
    public void EachStepKeepsOnlyItsPartOfALongAmplitude()
    {
        InpJob job = Read(HeldCube + "*AMPLITUDE,NAME=A,TIME=TOTAL TIME;" + Each(1000, i => $"{i}.5,{i * i};")
            + Step("*CLOAD,AMPLITUDE=A;TOP,3,0.25") + Step("") + Step(""));
        AssertNear([0.5, 2.5, 6.5], job.Top());
        Assert.Equal([-0.5, 0.5, 1.5], ((StaticStep)job.Steps[2].Step).PointLoads[0].Magnitude.Amplitude.Arguments);
    }

    private static string Each(int count, Func<int, string> text) =>
        string.Concat(Enumerable.Range(0, count).Select(text));
}
