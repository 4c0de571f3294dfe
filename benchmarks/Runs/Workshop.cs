using System.Diagnostics;
using System.Runtime.Intrinsics.X86;
using FemEngine.Benchmarks.Models;

namespace FemEngine.Benchmarks.Runs;

/// <summary>What a whole process took, and what it printed.</summary>
internal sealed record Usage(double Seconds, double Megabytes, string Output)
{
    public double[] Numbers => Array.ConvertAll(Output.Split(' '), double.Parse);
}

/// <summary>A temporary folder with the decks and the programs of one run.</summary>
internal sealed class Workshop(string? readyDecks, double scale, bool isKept) : IDisposable
{
    public const int Threads = 2;

    private const string Time = "/usr/bin/time", SuiteSparse = "/usr/include/suitesparse";

    private readonly DirectoryInfo root = Directory.CreateTempSubdirectory("fem-benchmarks-");

    public static string Source => Environment.GetEnvironmentVariable("FEM_SOURCE") ?? Environment.CurrentDirectory;

    public static bool HasCalculix => IsInstalled("ccx");

    public static bool HasCholmod => IsInstalled("cc") && File.Exists(Path.Combine(SuiteSparse, "cholmod.h"));

    public double Scale => scale;

    /// <summary>The published tool.</summary>
    public string Fem => Made("tool/fem", path => Run(
        Source, "dotnet", "publish", "src/FemEngine.Cli", "-c", "Release", "-o", Path.GetDirectoryName(path)!,
        "--disable-build-servers"));

    public string NativePeers => Made("peers", path =>
        Run(Source, "cc", "-O2", "benchmarks/peers.c", $"-I{SuiteSparse}", "-lcholmod", "-lblas", "-o", path));

    public string Deck(string name) =>
        readyDecks is not null && Path.Combine(readyDecks, $"{name}.inp") is var ready && File.Exists(ready)
            ? ready
            : Made($"{name}.inp", path => Yardsticks.Named(name, scale).Write(path));

    /// <summary>A folder that holds only a case's deck, as job.inp.</summary>
    public string Job(string name, string solver)
    {
        string folder = Folder($"{name}-{solver}");
        File.Copy(Deck(name), Path.Combine(folder, "job.inp"));
        return folder;
    }

    public string Folder(string name) => root.CreateSubdirectory(name).FullName;

    public Usage Run(string folder, params string[] command)
    {
        if (!File.Exists(Time))
        {
            throw new InvalidOperationException($"the benchmarks need GNU time, as {Time} (Debian: time)");
        }

        string peak = Path.Combine(root.FullName, "peak");
        var start = new ProcessStartInfo(Time, ["-o", peak, "-f", "%M", .. command])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        SetThreads(start.Environment, isNativePeer: Path.GetFileName(command[0]) == "peers");
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 && !output.Contains("*ERROR")
            ? new Usage(clock.Elapsed.TotalSeconds, double.Parse(File.ReadAllText(peak)) * 1024 / 1e6, output)
            : throw new InvalidOperationException(
                $"{string.Join(' ', command)} failed:\n{output[Math.Max(0, output.Length - 800)..]}{errors.Result}");
    }

    public void Dispose()
    {
        if (isKept)
        {
            Console.Error.WriteLine($"The decks and results are in {root.FullName}.");
        }
        else
        {
            root.Delete(recursive: true);
        }
    }

    private static bool IsInstalled(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, program)));

    private static void SetThreads(IDictionary<string, string?> environment, bool isNativePeer)
    {
        environment["OMP_NUM_THREADS"] = environment["OPENBLAS_NUM_THREADS"] = $"{Threads}";

        // OpenBLAS may not know a new processor, and then falls back on a slow kernel.
        environment.Remove("OPENBLAS_L2_SIZE");
        if (Avx2.IsSupported)
        {
            environment["OPENBLAS_CORETYPE"] = Avx512F.IsSupported ? "SkylakeX" : "Haswell";
        }

        // CHOLMOD's own threads would only fight those of OpenBLAS.
        if (isNativePeer)
        {
            environment["OMP_THREAD_LIMIT"] = "1";
        }
    }

    private string Made(string name, Action<string> make)
    {
        string path = Path.Combine(root.FullName, name);
        if (!File.Exists(path))
        {
            make(path);
        }

        return path;
    }
}
