using FemEngine.Analysis;
using FemEngine.Cli;
using FemEngine.Formats;
using FemEngine.Tests.Decks;
using FemEngine.Tests.Formats;
using static FemEngine.Tests.Cli.Invocation;

namespace FemEngine.Tests.Cli;

public class CommandTests
{
    [Theory]
    [InlineData("rnu deck.yaml", "did you mean 'fem run'?")]
    [InlineData("run", "DECK is missing")]
    [InlineData("run deck.yaml --thread 2", "did you mean --threads?")]
    [InlineData("run deck.yaml --threads 0", "from 1 to")]
    [InlineData("run deck.yaml --threads many", "from 1 to")]
    [InlineData("run deck.yaml --out", "--out")]
    [InlineData("run deck.yaml --out --json", "--out has no value")]
    [InlineData("run deck.yaml --set disk.width=12 mm", "needs quotes")]
    [InlineData("run @absent.yaml --json", "@absent.yaml:1: there is no such file")]
    [InlineData("run job.INP", "job.INP:1: there is no such file")]
    [InlineData("run job.inp --set a=1", "--set changes only YAML and JSON decks")]
    [InlineData("mesh deck.yaml --out mesh.stl", "ends in .vtu, .msh or .inp")]
    [InlineData("mesh deck.yaml --out mesh.vtu --msh-version 2.2", "only for a .msh file")]
    [InlineData("new cyclod", "did you mean 'cycloid'?")]
    [InlineData("-i job --json", "-i takes one job")]
    [InlineData("sweep deck.yaml --vry a=1,2", "did you mean --vary?")]
    [InlineData("serve --port", "--port")]
    public void MisuseIsExitTwoWithOneLine(string line, string words)
    {
        Invocation run = Fem(line.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.Equal((2, "", 1), (run.Code, run.Output, run.Errors.Count('\n')));
        Assert.Contains(words, run.Errors);
    }

    [Theory]
    [InlineData("--help", "check <DECK>")]
    [InlineData("run --help", "fem run <DECK>")]
    [InlineData("--version", ".")]
    public void HelpGoesToStandardOutput(string line, string words)
    {
        Invocation run = Fem(line.Split(' '));

        Assert.Equal((0, ""), (run.Code, run.Errors));
        Assert.Contains(words, run.Output);
    }

    [Fact]
    public void CheckPassesANewDeckAndWritesNothing()
    {
        using var scratch = new ScratchFolder();
        string deck = scratch.Write("stage.yaml", Fem("new", "cycloid").Output);

        Assert.Equal(new Invocation(0, $"{deck}: a valid cycloid deck\n", ""), Fem("check", deck));
        Assert.Equal(["stage.yaml"], scratch.List());
    }

    [Fact]
    public void CheckAndRunReportTheSameErrorsOneToALine()
    {
        using var scratch = new ScratchFolder();
        string deck = scratch.Write("stage.yaml", SampleDeck.With("material: rigid", "material: \"[red]\\n\\e[2J\""));
        string[] settings = ["--set", "disk.width=12", "--set", "load.torque=85 N"];

        Invocation check = Fem(["check", deck, .. settings]);

        Assert.Equal(check, Fem(["run", .. settings, deck, "--out", scratch["out"], "--json"]));
        Assert.Equal((2, ""), (check.Code, check.Output));
        Assert.Collection(
            check.Errors.TrimEnd().Split('\n'),
            line => Assert.StartsWith($"{deck}:3: --set 'disk.width=12': ", line),
            line => Assert.StartsWith($"{deck}:8: '[red]  [2J' holds a control character", line),
            line => Assert.StartsWith($"{deck}:14: --set 'load.torque=85 N': ", line));
        Assert.Equal(["stage.yaml"], scratch.List());
    }

    [Fact]
    public void EachFailureHasItsExitCodeEvenFromAWorkerThread()
    {
        static (int, string) Told(Exception error)
        {
            var failure = Failure.From(new AggregateException(error), new InputPlace("deck.yaml", 1));
            return (failure.Code, failure.Lines.Single().Split(';')[0]);
        }

        Assert.Equal((3, "deck.yaml:1: the disk is free"), Told(new NoSolutionException("the disk is free")));
        Assert.Equal((1, "deck.yaml:1: internal error (FormatException: oops)"), Told(new FormatException("oops")));
        Assert.Equal((130, "fem: cancelled"), Told(new OperationCanceledException()));
    }
}
