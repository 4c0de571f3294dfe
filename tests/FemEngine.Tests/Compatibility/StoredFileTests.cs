using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using FemEngine.Decks;
using FemEngine.Formats.Hdf5;
using FemEngine.Reports;
using FemEngine.Reports.Page;
using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;
using static FemEngine.Tests.Cli.Invocation;

namespace FemEngine.Tests.Compatibility;

public sealed class StoredFileTests : IDisposable
{
    private const string Fatigue = """
        kind: fatigue
        source: results
        cycle: {ratio: -1}
        required_life: 1e4 cycles
        curves:
          all: {points: [[1e3, 200 MPa], [1e7, 50 MPa]], tensile_strength: 400 MPa}

        """;

    private readonly ScratchFolder scratch = new();

    public static TheoryData<string> Names => [.. Stored.Names];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void EveryKindIsStored() => Assert.Empty(
        DeckKind.All.Select(kind => kind.Name).Concat(["inp", "sweep"]).Except(Stored.Names.Select(Path.GetFileName)));

    // The values are not compared: a result may be corrected, and other tests hold those to outside answers.
    [Theory]
    [MemberData(nameof(Names))]
    public void AStoredDeckRunsAndGivesEveryKeyAndFileThatItGave(string name)
    {
        string deck = Stored.CopyTo(scratch, name);

        Invocation run = Fem([.. Stored.Command(name, deck), "--out", scratch["now"]]);

        Assert.True(run.Code == 0, run.Errors);
        Assert.Empty(Keys(Json("results/summary.json")).Except(Keys(Json("now/summary.json"))));
        Assert.Empty(Json("results/manifest.fem.json")["files"].AsArray().Select(file => (string)file["name"])
            .Except(scratch.List("now")));
        Assert.All(
            Directory.GetFiles(scratch["results"], "deck.resolved.*"),
            path => Assert.Equal(0, Fem("check", path).Code));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void AStoredResultOpensWhole(string name)
    {
        Stored.CopyTo(scratch, name);
        string table = scratch.Write("table.csv", $"key,expected,tolerance\nformat,{name.Split('-', '/')[1]},0.1\n");
        JsonNode contents = FlatHdf5.Read(scratch["results/report.h5"], bytes => JsonNode.Parse(bytes("contents")));

        Assert.Equal(0, Fem("validate", scratch["results"], "--against", table).Code);
        Assert.Equal(0, Fem("report", scratch["results"]).Code);

        string page = UnitSigns.In(WebUtility.HtmlDecode(File.ReadAllText(scratch["results/report.html"])));
        Assert.Contains(UnitSigns.In((string)Json("results/summary.json")["verdict"]["message"]), page);
        Assert.All(Texts(contents["sections"]), text => Assert.Contains(UnitSigns.In(text), page));
        Assert.Equal(ReportStore.Read(scratch["results/report.h5"]).Arrays.Length > 0, page.Contains("<canvas"));
    }

    // Both are pulled to 100 MPa, which is halfway along the curve in logarithms.
    [Theory]
    [InlineData("format-1/solid", "")]
    [InlineData("format-1/inp", "stress_unit: MPa")]
    public void StoredFieldsServeForFatigue(string name, string unit)
    {
        Stored.CopyTo(scratch, name);

        Invocation run = Fem("run", scratch.Write("life.yaml", Fatigue + unit), "--out", scratch["life"]);

        Assert.True(run.Code == 0, run.Errors);
        Assert.Equal(1e5, (double)Json("life/summary.json")["fatigue"]["life_cycles"], 1.0);
    }

    [Theory]
    [InlineData("deck.yaml", "run", "deck.yaml")]
    [InlineData("results/summary.json", "run", "life.yaml")]
    [InlineData("results/fields.h5", "run", "life.yaml")]
    [InlineData("results/summary.json", "validate", "results")]
    [InlineData("out/manifest.fem.json", "run", "deck.yaml")]
    [InlineData("results/report.h5", "report", "results")]
    public void ANewerFormatIsRefused(string file, string command, string argument)
    {
        Stored.CopyTo(scratch, "format-1/solid");
        scratch.Write("life.yaml", Fatigue);
        Directory.CreateDirectory(scratch["out"]);
        using (FileStream stream = File.Create(scratch[file]))
        {
            if (file.EndsWith(".h5", StringComparison.Ordinal))
            {
                FlatHdf5.Write(stream, 2, []);
            }
            else
            {
                stream.Write("""{"format": 2, "kind": "unheard of"}"""u8);
            }
        }

        string[] options = command == "run" ? ["--out", scratch["out"]]
            : command == "validate" ? ["--against", scratch.Write("table.csv", "format,1,0.1")] : [];
        Invocation run = Fem([command, scratch[argument], .. options]);

        Assert.Equal(2, run.Code);
        Assert.Contains(Path.GetFileName(file), run.Errors);
        Assert.Contains("is in format 2, and this version reads only format 1; install a newer fem", run.Errors);
    }

    /// <summary>Each path with the type of its value, but for the warnings, which may come and go.</summary>
    private static IEnumerable<string> Keys(JsonNode node, string path = "") => node switch
    {
        JsonObject map => map.Where(pair => pair.Key != "warnings" || pair.Value is not JsonArray)
            .SelectMany(pair => Keys(pair.Value, $"{path}.{pair.Key}")).Prepend(path),
        JsonArray list => list.SelectMany(item => Keys(item, $"{path}[]")).Prepend(path),
        null => [path],
        _ when node.GetValueKind() is JsonValueKind.True or JsonValueKind.False => [path, $"{path}: flag"],
        _ => [path, $"{path}: {node.GetValueKind()}"],
    };

    private static IEnumerable<string> Texts(JsonNode node) => node switch
    {
        JsonObject map => map.SelectMany(pair => Texts(pair.Value)),
        JsonArray list => list.SelectMany(Texts),
        _ => node?.GetValueKind() == JsonValueKind.String ? [(string)node] : [],
    };

    private JsonNode Json(string file) => JsonNode.Parse(File.ReadAllText(scratch[file]));
}
