using System.Text;
using FemEngine.Formats;
using FemEngine.Formats.Inp;
using FemEngine.Meshing.Geometry;
using static FemEngine.Tests.Formats.Inp.SmallDecks;

namespace FemEngine.Tests.Formats.Inp;

/// <summary>Each deck is the cube under a unit pull, written awkwardly.</summary>
public class SyntaxTests
{
    private static readonly string Clean = Cube + "*BOUNDARY;BASE,1,3;" + Step("*CLOAD;TOP,3,0.25");

    [Theory]
    [InlineData(",", " ,\t")]
    [InlineData(";", ",;")]
    [InlineData(";", ";;  ;")]
    [InlineData(";", "\r;")]
    [InlineData(";", ";** a comment, with *STARS;")]
    [InlineData(";*", "; *")]
    [InlineData("*END STEP;", "*ENDSTEP")]
    [InlineData("0.25", "0.25000000000000000000000000000")]
    [InlineData("0.25", "2.5D-1")]
    [InlineData("0.25", "2.5-1")]
    [InlineData("0.25", "+.25E+000")]
    [InlineData("0.25", "2.5e\u22121")]
    [InlineData(",", ",\u00A0")]
    [InlineData(";*", ";\uFEFF** from another file;\uFEFF*")]
    [InlineData("TYPE=C3D8,", "TYPE=C3D8,;;** its set;")]
    [InlineData("TOP", "верх")]
    [InlineData("1,0,0,0;2,1,0,0", "1,-0,,0.;2,1.d0")]
    [InlineData("TYPE=C3D8,", "TYPE=C3D8,;")]
    [InlineData("*NODE,NSET=ALL;", "*NODE,;NSET=ALL,;")]
    [InlineData("4,5,6,7,8;*NSET", "4,;5,6,7,8;*NSET")]
    [InlineData("4,0,1,0;", "4,0,1,0;*NODE;2000000000,9,9,9;*NODE;")]
    [InlineData("1,0,0,0;2,1,0,0", "2,1,0,0;1,0,0,0")]
    [InlineData("*NSET,NSET=TOP;5,6,7,8", "*NSET,NSET=A;5,6;*NSET,NSET=TOP;A,7;*NSET,NSET=top;8,7")]
    [InlineData("NSET=TOP;5,6,7,8", "NSET=TOP,GENERATE;5,8")]
    [InlineData("NSET=TOP;5,6,7,8", "GENERATE,NSET=TOP;5,7,2;6,2000000000,2")]
    [InlineData("NSET=TOP;5,6,7,8", "NSET=TOP,;GENERATE;5,8,1")]
    [InlineData("TOP", "\"the top, or lid\"")]
    [InlineData("TOP", "N2345678901234567890123456789012345678901234567890123456789012345678901234567890")]
    [InlineData("BASE,1,3", "BASE,1,6")]
    [InlineData("BASE,1,3", "BASE,ENCASTRE")]
    [InlineData("BASE,1,3", "BASE,XSYMM;BASE,YSYMM;BASE,ZSYMM")]
    [InlineData("*CLOAD", "*DLOAD,OP=NEW;*CLOAD,OP=NEW;*CLOAD")]
    [InlineData("*STATIC", "*STATIC,SOLVER=PARDISO;0.,1.,0.,0.;*CONTROLS,PARAMETERS=FIELD;1;*RESTART,WRITE")]
    [InlineData("*STEP", "*SURFACE INTERACTION,NAME=I;*FRICTION;0.1;*MATERIAL,NAME=SPARE;*PLASTIC;1,0;*STEP,NLGEOM=NO")]
    public void AnAwkwardDeckReadsAsItsCleanTwin(string clean, string awkward)
    {
        Assert.Contains(clean, Clean);
        AssertPulled(Read(Clean.Replace(clean, awkward)));
    }

    [Fact]
    public void LetterCaseDoesNotMatter() => AssertPulled(Read(Clean.ToLowerInvariant().Replace("top,", "Top,")));

    [Fact]
    public void NamesMayBeUsedAboveTheirDefinitions() => AssertPulled(Read(
        "*BOUNDARY;BASE,1,3;" + CubeSection + CubeSets + UnitMaterial + CubeElement + CubeNodes
            + Step("*CLOAD;TOP,3,0.25")));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("latin1")]
    public void AnyEncodingWillDo(string name)
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(
            folder["job.inp"], Text("** Träger ÁÀËÊÀ;*HEADING;Größe;" + Clean), Encoding.GetEncoding(name));
        AssertPulled(InpReader.Read(folder["job.inp"]));
    }

    [Fact]
    public void CommentsMayBeInWindows1251()
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder["job.inp"], [.. "** "u8, 0xC1, 0xE0, 0xEB, 0xEA, 0xE0, .. Encoding.ASCII.GetBytes(
            Text(";" + Clean))]);
        AssertPulled(InpReader.Read(folder["job.inp"]));
    }

    [Fact]
    public void IncludesNestAndMaySupplyOnlyData()
    {
        using var folder = new ScratchFolder();
        Directory.CreateDirectory(folder["the mesh"]);
        folder.Write(
            "the mesh/all.inp", Text("*NODE;*INCLUDE,INPUT=beside.txt;*ELEMENT,TYPE=C3D8,ELSET=CUBE,INPUT=By Job.TXT"));
        folder.Write("the mesh/beside.txt", Text(CubeNodes["*NODE,NSET=ALL;".Length..]));
        folder.Write("by job.txt", "1,1,2,3,4,5,6,7,8");
        string deck = Clean.Replace(CubeNodes + CubeElement, "*INCLUDE, INPUT=\"the mesh\\all.inp\";");
        AssertPulled(InpReader.Read(folder.Write("job.inp", Text(deck))));
    }

    [Theory]
    [InlineData("job.inp", "circular")]
    [InlineData("lost.inp", "'lost.inp' is missing")]
    public void ABadIncludeIsTheOnlyError(string name, string message)
    {
        using var folder = new ScratchFolder();
        string inner = folder.Write("inner.inp", Text($"** first;*INCLUDE,INPUT={name}"));
        string job = folder.Write("job.inp", Text(Clean.Replace(CubeNodes, "*INCLUDE,INPUT=inner.inp;")));
        InputError error = Assert.Single(Assert.Throws<InputException>(() => InpReader.Read(job)).Errors);
        Assert.Equal(new InputPlace(inner, 2), error.Place);
        Assert.Contains(message, error.Message);
    }

    [Theory]
    [InlineData(21)]
    [InlineData(16)]
    [InlineData(11)]
    public void ATwentyNodeElementMayRunOverLines(int valuesOfLine)
    {
        string nodes = string.Concat(Enumerable.Range(1, 20).Select(node => $"{node},{node};"));
        IEnumerable<string> lines =
            Enumerable.Range(1, 20).Prepend(1).Chunk(valuesOfLine).Select(line => string.Join(',', line));
        InpJob job = Read($"*NODE;{nodes}*ELEMENT,TYPE=C3D20R,ELSET=CUBE;{string.Join(",;", lines)};"
            + UnitMaterial + CubeSection);
        Assert.Equal(Enumerable.Range(0, 20), job.Model.Mesh.Blocks.Single().Connectivity);
    }

    private static void AssertPulled(InpJob job)
    {
        Assert.Empty(job.Warnings);
        AssertNear(new Point3(0, 0, 1), job.Moved(7));
    }
}
