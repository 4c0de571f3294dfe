using FemEngine.Cli;
using FemEngine.Cli.Service;
using FemEngine.Decks;
using FemEngine.Decks.Units;
using FemEngine.Formats.Msh;
using FemEngine.Formats.Text;
using FemEngine.Meshing.Meshes;
using FemEngine.Reports;
using FemEngine.Runs;
using FemEngine.Sweeps;
using FemEngine.Validation;

namespace FemEngine.Fuzz;

/// <summary>Gives bytes to a parser. It may refuse them as <c>fem</c> would; any other failure is thrown.</summary>
internal sealed class Targets(string folder)
{
    private const string Plate = """
        {kind: solid, model: plane_stress, thickness: 1 mm, supports: [{at: edge1, hold: all}],
         loads: [{rotation: 1 rpm}], parts: {plate: {material: steel, outline: [{polygon: {file: input.csv}}]}}}
        """;

    private const string Drive = """
        {kind: drive, masses: [{name: drum, inertia: 1 kg*m^2}], duration: 1 s,
         loads: [{at: drum, by_time: {file: input.csv}}]}
        """;

    private const string Summary = """{"kind": "seal", "warnings": [], "probes": [{"name": "A", "force_N": 2}]}""";

    public void Try(string target, byte[] input)
    {
        Action[] attempts = target switch
        {
            "deck" => [() => Deck.Load(Save("input.yaml", input), [])],
            "quantity" => Quantities(TextFile.Decode(input)),
            "csv" => Tables(Save("input.csv", input)),
            "inp" => [() => Solve(Deck.Load(Save("input.inp", input), []))],
            "msh" => [() => Measure(MshReader.Read(Save("input.msh", input)))],
            "request" => [() => Unpack(input)],
            _ => throw new ArgumentException($"There is no target {target}.", nameof(target)),
        };
        foreach (Action attempt in attempts)
        {
            try
            {
                attempt();
            }
            catch (Exception error) when (error is Refusal
                || (error is not OutOfMemoryException && Failure.From(error, new("")).Code != ExitCode.OwnFault))
            {
                // A clear refusal is a right answer.
            }
        }
    }

    private static Action[] Quantities(string text) =>
    [
        () => RequireFinite(
        [
            .. new[] { null, Dimensions.Length, Dimensions.Stress, Dimensions.Temperature }
                .Select(dimension => QuantityReader.Read(text, dimension))
                .Where(reading => reading.Problem is null).Select(reading => reading.Value),
        ]),
        () => Variation.Listed(text),
        () => Variation.Scattered([text], samples: 2, seed: 1, isNormal: true),
        () => Deck.Parse("{kind: seal, section: {radial: 9 mm}, probes: [{r: 1 mm}]}", "deck", [text]),
    ];

    // A summary refuses a number that is not finite. A valid deck may take long, but must heed its cancellation.
    private static void Solve(Deck deck)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(1));
        DeckRun.SummaryAlone(deck, new() { MaxDegreeOfParallelism = 1, CancellationToken = patience.Token }, null);
    }

    private static void Measure(Mesh mesh)
    {
        RequireFinite(mesh.Coordinates);
        if (QualityTable.Describe(mesh, []).Table?.Rows.Any(row => row.Contains("NaN")) is true)
        {
            throw new ArithmeticException("The mesh's quality is not a number.");
        }
    }

    private static void RequireFinite(double[] numbers)
    {
        if (!Array.TrueForAll(numbers, double.IsFinite))
        {
            throw new ArithmeticException("A number that is not finite was accepted.");
        }
    }

    private Action[] Tables(string path) =>
    [
        () => Deck.Parse(Plate, Path.Combine(folder, "deck"), []),
        () => Deck.Parse(Drive, Path.Combine(folder, "deck"), []),
        () => CaseList.Read(path),
        () => UserTable.Compare(Save("summary.json", System.Text.Encoding.UTF8.GetBytes(Summary)), path),
    ];

    private void Unpack(byte[] body)
    {
        var job = new JobFolder(folder);
        try
        {
            Envelope.Unpack(body, job);
        }
        finally
        {
            job.Delete();
        }
    }

    private string Save(string name, byte[] bytes)
    {
        string path = Path.Combine(folder, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }
}
