using System.Diagnostics;
using System.Security.Cryptography;
using FemEngine.Benchmarks.Kernels;
using FemEngine.Benchmarks.Models;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;
using static FemEngine.Benchmarks.Runs.Target;

namespace FemEngine.Benchmarks.Runs;

/// <summary>The cases and their targets.</summary>
internal sealed class Suite(Workshop workshop, Scoreboard table)
{
    private const int Repeats = 3;

    private readonly Dictionary<(string Name, string Solver), (Usage Usage, string Folder)> jobs = [];

    public static string[] Names =>
    [
        "element", "mesher", "disk3d", "block3d", "plate2d", "modes", "cycloid2d", "yaml", "cholmod", "large3d",
        "seal", "drive",
    ];

    public void Run(IEnumerable<string> names)
    {
        foreach (string name in names.Distinct())
        {
            try
            {
                Case(name)();
            }
            catch (InvalidOperationException failure)
            {
                table.Fail(name, failure.Message);
            }
        }
    }

    /// <summary>Our own kernel's GFLOP/s in the cache, on all threads together.</summary>
    private static double KernelRate()
    {
        const int Calls = 1000;
        DenseProducts[] kernels = [.. Enumerable.Range(0, Workshop.Threads).Select(_ => new DenseProducts())];
        return 1e-9 * Workshop.Threads * Calls * DenseProducts.Flops / LeastSeconds(() =>
            Parallel.ForEach(kernels, kernel => Enumerable.Range(0, Calls).ToList().ForEach(_ => kernel.Update())));
    }

    public static double LeastSeconds(Action action) => Enumerable.Range(0, Repeats).Min(_ =>
    {
        var clock = Stopwatch.StartNew();
        action();
        return clock.Elapsed.TotalSeconds;
    });

    /// <summary>The median time and the greatest memory.</summary>
    private static Usage Typical(Func<Usage> run)
    {
        Usage[] runs = [.. Enumerable.Range(0, Repeats).Select(_ => run()).OrderBy(usage => usage.Seconds)];
        return runs[Repeats / 2] with { Megabytes = runs.Max(usage => usage.Megabytes) };
    }

    private Action Case(string name) => name switch
    {
        "element" => () => table.Figure(name, "seconds", Ours(name).Usage.Seconds, AtMost(0.3)),
        "mesher" => () => Mesh(name),
        "disk3d" or "block3d" => () => Race(name, 8, 0.5, "displacements", Answers.Displacements, AtMost(1e-4)),
        "plate2d" => () => Race(name, 20, 0.2, "displacements", Answers.PrintedDisplacements),
        "modes" => () => Race(name, 6, 1, "frequencies", Answers.Frequencies),
        "cycloid2d" => () => Race(name, 10, 0.5, "forces", Answers.Reactions),
        "yaml" => () => Yaml(name),
        "cholmod" => () => Array.ForEach(["disk3d", "block3d"], Factor),
        "seal" => () => SealCase.Run(workshop, table),
        "drive" => () => DriveCase.Run(workshop, table),
        _ => () => Large(name),
    };

    private void Race(
        string name, double lead, double memory, string answers, Func<string, Dictionary<int, double[]>> read,
        Target? agreement = null)
    {
        ((Usage ours, string folder), (Usage Usage, string Folder)? peer) = (Ours(name), Calculix(name));
        table.Lead(name, "seconds, beside CalculiX", ours.Seconds, peer?.Usage.Seconds, AtLeast(lead));
        table.Share(name, "peak MB", ours.Megabytes, peer?.Usage.Megabytes, AtMost(memory));
        if (peer is { Folder: var theirs })
        {
            table.Figure(name, $"difference in {answers}", Answers.Difference(read(folder), read(theirs)), agreement);
        }

        CheckBits(name, workshop.Deck(name));
    }

    private void Yaml(string name)
    {
        string deck = Path.Combine(Workshop.Source, "examples", "cycloid-stage.yaml");
        Usage ours = Typical(() => RunDeck(deck, workshop.Folder(name)));
        table.Lead(name, "seconds, beside CalculiX's cycloid2d", ours.Seconds, Calculix("cycloid2d")?.Usage.Seconds,
            AtLeast(40));
        table.Figure(name, "peak MB", ours.Megabytes, AtMost(1000));
        CheckBits(name, deck);
    }

    private void Large(string name)
    {
        Usage ours = Ours(name).Usage;
        table.Share(name, "seconds, beside our disk3d", ours.Seconds, Ours("disk3d").Usage.Seconds, AtMost(15));
        table.Figure(name, "peak MB", ours.Megabytes, AtMost(12_000));
    }

    private void Mesh(string name)
    {
        (var sizes, int triangles) = (new SizeField(0.15 / Math.Sqrt(workshop.Scale)), 0);
        double seconds =
            LeastSeconds(() => triangles = Mesher.Triangulate([Yardsticks.PlateWithHole], sizes).CellCount);
        table.Figure(name, "triangles a second", triangles / seconds, AtLeast(300_000));
    }

    private void Factor(string name)
    {
        string folder = workshop.Folder("matrix");
        double[] ours = workshop
            .Run(folder, Environment.ProcessPath!, SolverTiming.Command, workshop.Deck(name), "matrix").Numbers;
        double[]? peer = Workshop.HasCholmod ? workshop.Run(folder, workshop.NativePeers, "matrix").Numbers : null;
        double? blas = Workshop.HasCholmod ? workshop.Run(folder, workshop.NativePeers, "multiply").Numbers[0] : null;
        double kernel = KernelRate();
        table.Lead(name, "seconds to analyse, beside CHOLMOD", ours[0], peer?[0], null);
        table.Lead(name, "seconds to factor", ours[1], peer?[1], null);
        table.Lead(name, "seconds for both", ours[0] + ours[1], peer?[0] + peer?[1], AtLeast(1.5));
        table.Share(name, "millions of entries in the factor", ours[2] / 1e6, peer?[2] / 1e6, AtMost(1.15));
        table.Share(name, "our kernel's GFLOP/s, beside dgemm", kernel, blas, null);
        table.Share(name, "factor's GFLOP/s, beside dense", 1e-9 * ours[3] / ours[1], blas ?? kernel,
            name == "block3d" ? AtLeast(0.6) : null);
    }

    /// <summary>CalculiX's files hold six digits, so the bits are taken from the .vtu files of two more runs.</summary>
    private void CheckBits(string name, string deck)
    {
        byte[] Digests(string folder)
        {
            RunDeck(deck, folder);
            string[] files = Directory.GetFiles(folder, "*.vtu");
            return [.. files.Order().Select(File.ReadAllBytes).SelectMany(SHA256.HashData)];
        }

        byte[] first = Digests(workshop.Folder($"{name}-first")), second = Digests(workshop.Folder($"{name}-second"));
        table.Fact(name, "identical bits", first.Length > 0 && first.SequenceEqual(second));
    }

    private Usage RunDeck(string deck, string folder) =>
        workshop.Run(folder, workshop.Fem, "run", deck, "--out", folder, "--threads", $"{Workshop.Threads}");

    private (Usage Usage, string Folder) Ours(string name) =>
        Once(name, "fem", folder => Typical(() => workshop.Run(folder, workshop.Fem, "-i", "job")));

    private (Usage Usage, string Folder)? Calculix(string name) =>
        Workshop.HasCalculix ? Once(name, "ccx", folder => workshop.Run(folder, "ccx", "-i", "job")) : null;

    private (Usage Usage, string Folder) Once(string name, string solver, Func<string, Usage> run)
    {
        if (!jobs.TryGetValue((name, solver), out (Usage Usage, string Folder) job))
        {
            string folder = workshop.Job(name, solver);
            job = jobs[(name, solver)] = (run(folder), folder);
        }

        return job;
    }
}
