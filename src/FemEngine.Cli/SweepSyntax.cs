using System.CommandLine;
using FemEngine.Cli.Service;
using FemEngine.Sweeps;
using static FemEngine.Cli.CommandSyntax;

namespace FemEngine.Cli;

/// <summary>The options of <c>fem sweep</c>.</summary>
internal sealed class SweepSyntax
{
    private const int UsualSamples = 20;

    private readonly Option<string[]> vary = new("--vary")
    {
        HelpName = "key.path=a,b,c",
        Description = "The values of one key. Repeat it for a grid.",
    };

    private readonly Option<string> cases = new("--cases")
    {
        HelpName = "LIST.csv",
        Description = "A table with a column for each key and a row for each case.",
    };

    private readonly Option<string[]> tolerances = new("--tolerance")
    {
        HelpName = "key.path=12+-0.1mm",
        Description = "Draw a key's value at random within a tolerance. May be repeated.",
    };

    private readonly Option<string> samples = new("--samples")
    {
        HelpName = "N",
        Description = $"How many random cases to draw. The default is {UsualSamples}.",
    };

    private readonly Option<string> seed = new("--seed")
    {
        HelpName = "N",
        Description = "Their seed. The default is 1.",
    };

    private readonly Option<bool> normal = new("--normal")
    {
        Description = "Take a tolerance as three standard deviations, and not as an even spread.",
    };

    private readonly Option<string[]> shown = new("--show")
    {
        HelpName = "PATH",
        Description = "A figure of the summary to tabulate and chart; * stands for any item. May be repeated.",
    };

    private readonly Option<string> folder = new("--out")
    {
        HelpName = "DIR",
        Description = "The folder for the results. The default is DECK.sweep here.",
    };

    private readonly Option<bool> slurm = new("--slurm") { Description = "Solve the cases as a Slurm job array." };

    private readonly Option<string[]> sbatch = new("--sbatch")
    {
        HelpName = "name=value",
        Description = "An option for sbatch, without its dashes, such as partition=short. May be repeated.",
    };

    private readonly Option threads;

    public SweepSyntax(Argument deck, Option set, Option threads, Option json)
    {
        this.threads = threads;
        Command = new("sweep", "Solve a deck for many values of its keys. Run it again to resume.")
        {
            deck, vary, cases, tolerances, samples, seed, normal, set, shown, folder, threads, slurm, sbatch, json,
        };
    }

    public Command Command { get; }

    public string Folder(ParseResult line, string deck) =>
        CommandSyntax.Folder(line, folder) ?? Path.GetFileNameWithoutExtension(deck) + ".sweep";

    public string[] Shown(ParseResult line) => [.. (line.GetValue(shown) ?? []).Distinct()];

    /// <summary>None if the sweep is local.</summary>
    /// <param name="atOnce">The value of <c>--threads</c>, which limits the tasks if it was given.</param>
    public SlurmArray? Cluster(ParseResult line, int atOnce)
    {
        string[] given = Array.ConvertAll(line.GetValue(sbatch) ?? [], option => option.TrimStart('-'));
        if (!line.GetValue(slurm))
        {
            return given is [] ? null : throw Misuse("--sbatch goes with --slurm");
        }

        return given.Select(option => option.Split('=')[0]).FirstOrDefault(SlurmArray.Reserved.Contains) is { } name
            ? throw Misuse($"--sbatch cannot set '{name}', as the sweep submits and follows the array; leave it out")
            : new(ChildRun.Fem, Array.ConvertAll(given, option => $"--{option}"),
                line.GetResult(threads) is { Implicit: false } ? atOnce : int.MaxValue);
    }

    public Variation Variation(ParseResult line)
    {
        List<Variation> parts = [.. (line.GetValue(vary) ?? []).Select(Sweeps.Variation.Listed)];
        if (line.GetValue(cases) is { } list)
        {
            parts.Add(CaseList.Read(list));
        }

        if (line.GetValue(tolerances) is [_, ..] scattered)
        {
            parts.Add(Sweeps.Variation.Scattered(scattered,
                Count(line, samples, 1, Sweeps.Variation.MostCases) ?? UsualSamples,
                Count(line, seed, 0, 999_999_999) ?? 1, line.GetValue(normal)));
        }
        else if (line.GetValue(normal) || (line.GetValue(samples) ?? line.GetValue(seed)) is not null)
        {
            throw Misuse("--samples, --seed and --normal go with --tolerance");
        }

        return parts.Count > 0
            ? Sweeps.Variation.Combine(parts)
            : throw Misuse("nothing is varied; give --vary key.path=a,b,c, --cases or --tolerance");
    }
}
