using System.CommandLine;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using FemEngine.Benchmarks.Runs;

if (args is ["kernels", .. var rest])
{
    IConfig config = DefaultConfig.Instance
        .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
        .WithArtifactsPath(Path.Combine(Workshop.Source, "artifacts", "benchmarks"));
    BenchmarkSwitcher.FromAssembly(typeof(Suite).Assembly).Run(rest is [] ? ["--filter", "*"] : rest, config);
    return 0;
}

if (args is [SolverTiming.Command, var deck, var matrixFile])
{
    Console.WriteLine(SolverTiming.Measure(deck, matrixFile));
    return 0;
}

var cases = new Argument<string[]>("CASE") { Description = "The cases to run. The default is all of them." };
cases.AcceptOnlyFromAmong(Suite.Names);
var decks = new Option<DirectoryInfo>("--decks") { Description = "A folder whose CASE.inp files replace our models." };
decks.AcceptExistingOnly();
var scale = new Option<double>("--scale")
{
    Description = "The share of each model's unknowns, for a trial. Targets are judged only at 1.",
    DefaultValueFactory = _ => 1,
};
scale.Validators.Add(given =>
{
    if (!(double.TryParse(given.Tokens is [var token] ? token.Value : "1", out double share) && share is > 0 and <= 1))
    {
        given.AddError("--scale must be above 0 and at most 1.");
    }
});
var keep = new Option<bool>("--keep") { Description = "Keep the temporary folder of decks and results." };
var root = new RootCommand("Times FemEngine beside its peers. 'kernels [options]' runs BenchmarkDotNet instead.")
{
    cases, decks, scale, keep,
};
root.SetAction(line =>
{
    using var workshop = new Workshop(line.GetValue(decks)?.FullName, line.GetValue(scale), line.GetValue(keep));
    var table = new Scoreboard(judges: workshop.Scale == 1);
    new Suite(workshop, table).Run(line.GetValue(cases) is [_, ..] names ? names : Suite.Names);
    return table.AllMet ? 0 : 1;
});
return root.Parse(args).Invoke();
