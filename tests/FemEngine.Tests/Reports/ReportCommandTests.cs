using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using FemEngine.Formats.Hdf5;
using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;
using static FemEngine.Tests.Cli.Invocation;
using static FemEngine.Tests.Reports.ReportDecks;

namespace FemEngine.Tests.Reports;

public sealed class ReportCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("solid")]
    [InlineData("inp")]
    [InlineData("linkage")]
    [InlineData("v_belt")]
    public void TheStoredFileAloneGivesTheSamePageAgain(string kind)
    {
        string deck = kind switch { "solid" => HostileStrip, "inp" => Cube, _ => Fem("new", kind).Output };
        byte[] first = File.ReadAllBytes(Run(scratch, deck, "--report"));
        Directory.CreateDirectory(scratch["moved"]);
        File.Move(scratch["out/report.h5"], scratch["moved/report.h5"]);

        Assert.Equal(0, Fem("report", scratch["moved"]).Code);

        Assert.Equal(first, File.ReadAllBytes(scratch["moved/report.html"]));
        Assert.Equal(["report.h5", "report.html"], scratch.List("moved"));
    }

    [Fact]
    public void ThePageLeadsWithTheVerdictAndKeepsTheDeckAndItsChanges()
    {
        const string Weaker = "materials.metal.yield_strength=80 MPa";
        string page = WebUtility.HtmlDecode(File.ReadAllText(Run(scratch, Strip, "--set", Weaker)));

        string[] inOrder =
            ["Verdict: overloaded", "Warning: yield-exceeded", "plane stress", Strip, Weaker, "Peak von", "<canvas"];
        int[] places = Array.ConvertAll(inOrder, text => page.IndexOf(text, StringComparison.Ordinal));
        Assert.Equal(places.Where(place => place > 0).Order(), places);
    }

    [Fact]
    public void AnInpDeckHasAPageOnRequestAndThenNeverAStaleOne()
    {
        string page = Run(scratch, Cube);
        Assert.False(File.Exists(page));

        Assert.Equal(0, Fem("report", scratch["out"]).Code);
        Assert.Contains("TOP, 1, 25", File.ReadAllText(page));

        Run(scratch, Cube.Replace("TOP, 1, 25", "TOP, 1, 30"));
        Assert.Contains("TOP, 1, 30", File.ReadAllText(page));
    }

    [Theory]
    [InlineData(true, 3)]
    [InlineData(false, 0)]
    public void AHostileNameStaysTextInThePageAndInCsv(bool isSolid, int ownScripts)
    {
        string page = File.ReadAllText(Run(scratch, isSolid ? HostileStrip : HostileDrive));

        Assert.Equal(ownScripts, Regex.Count(page, "<script"));
        Assert.Equal(ownScripts, Regex.Count(page, "</script"));
        Assert.DoesNotMatch("<img|<!--", page);
        Assert.Contains(Hostile, WebUtility.HtmlDecode(page));
        Assert.Contains($",\"'{Hostile.Replace("\"", "\"\"")}", File.ReadLines(scratch["out/history.csv"]).First());
    }

    // A part's name must start with a letter, so it is never a formula.
    [Fact]
    public void AHostilePartNameStaysTextInExports()
    {
        const string Name = "a" + Hostile;
        string deck = scratch.Write("deck.yaml", Strip.Replace("strip:", $"'{Name}':"));

        Assert.All(["a.svg", "a.csv"], file => Assert.Equal(0, Fem("export", deck, "--out", scratch[file]).Code));

        Assert.Equal(Name, XDocument.Load(scratch["a.svg"]).Root.Value);
        Assert.Contains($",\"{Name.Replace("\"", "\"\"")}\",", File.ReadAllText(scratch["a.csv"]));
    }

    [Fact]
    public void TheViewerSaysWhenItsScaleHoldsASingularity()
    {
        const string Caveat = "include the singular places";
        string clamped = Strip.Replace("hold: x}, {at: [-50 mm, 0 mm], hold: y}", "hold: all}");

        Assert.DoesNotContain(Caveat, File.ReadAllText(Run(scratch, Strip)));
        Assert.Contains(Caveat, File.ReadAllText(Run(scratch, clamped)));
    }

    [Theory]
    [InlineData("nowhere", "there is no such folder")]
    [InlineData("deck.yaml", "this is a file")]
    [InlineData("empty", "report.h5: this file is missing; run its deck again")]
    [InlineData("damaged", "cannot be read as our results")]
    [InlineData("foreign", "cannot be read as our results")]
    [InlineData("newer", "install a newer fem")]
    public void WhatCannotBeRebuiltIsRefused(string folder, string cause)
    {
        Array.ForEach(["empty", "damaged", "foreign", "newer"], name => Directory.CreateDirectory(scratch[name]));
        scratch.Write("deck.yaml", Strip);
        scratch.Write("damaged/report.h5", "not HDF5");
        foreach ((string name, int format) in new[] { ("foreign", 1), ("newer", 2) })
        {
            using FileStream stream = File.Create(scratch[$"{name}/report.h5"]);
            FlatHdf5.Write(stream, format, [new("contents", "{\"title\": null}"u8.ToArray())]);
        }

        Invocation run = Fem("report", scratch[folder]);

        Assert.Equal(2, run.Code);
        Assert.Contains(cause, run.Errors);
        Assert.Empty(Directory.GetFiles(scratch.Root, "*.html*", SearchOption.AllDirectories));
    }

    [Fact]
    [Trait("Category", "External")]
    public void H5pyReadsTheDeckAndItsChanges()
    {
        Run(scratch, Strip, "--set", "thickness=6 mm");

        Assert.Equal("1 kind: solid ['thickness=6 mm']", Outside.Python(scratch["out"], """
            import h5py, json
            f = h5py.File("report.h5")
            print(f.attrs["format"], bytes(f["deck"][:11]).decode(), json.loads(bytes(f["contents"][:]))["settings"])
            """));
    }
}
