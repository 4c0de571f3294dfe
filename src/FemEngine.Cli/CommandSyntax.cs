using System.CommandLine;
using System.CommandLine.Help;
using System.Globalization;
using FemEngine.Decks;
using FemEngine.Formats;
using FemEngine.Formats.Msh;
using FemEngine.Formats.Text;
using FemEngine.Numerics;
using FemEngine.Runs;

namespace FemEngine.Cli;

/// <summary>The commands, their options and their help.</summary>
internal sealed class CommandSyntax
{
    private const int MostThreads = 1024;
    private const string SolverVariable = "FEM_SOLVER";

    private readonly Command root;

    private readonly Option<string> folder = new("--out")
    {
        HelpName = "DIR",
        Description = "The folder for the results. The default is DECK.results here.",
    };

    private readonly Option<string> threads = new("--threads")
    {
        HelpName = "N",
        Description = "How many threads to use. The default is one a processor.",
    };

    private readonly Option<string> solver = new("--solver")
    {
        HelpName = "auto|direct|iterative",
        Description = $"The solver for linear static steps. The default is {SolverVariable}, or else auto.",
    };

    private readonly Option<string> meshFile = new("--out")
    {
        HelpName = "FILE",
        Description = "The file to write, ending in .vtu, .msh or .inp.",
    };

    private readonly Option<string> drawingFile = new("--out")
    {
        HelpName = "FILE",
        Description = "The file to write, ending in .dxf, .svg, .csv or .stl.",
    };

    private readonly Option<string> mshVersion = new("--msh-version")
    {
        HelpName = "4.1|2.2",
        Description = "The version of a .msh file. The default is 4.1.",
    };

    public CommandSyntax()
    {
        Run = new("run", "Solve a deck and write its results.") { Deck, folder, Set, threads, solver, Blas, Json };
        Run.Add(Report.Flag);
        Check = new("check", "Report every error in a deck without solving it.") { Deck, Set };
        Mesh = new("mesh", "Write the mesh of a deck or a .msh file, and report its quality.")
        {
            Deck, meshFile, mshVersion, Set, threads,
        };
        Export = new("export", "Write the outlines of a deck's parts, in mm.") { Deck, drawingFile, Part, Set };
        (Validate, Sweep) = (new(threads), new(Deck, Set, threads, Json));
        var create = new Command("new", "Print a commented deck that runs as it is.") { Kind };
        root = new("fem", $"Finite-element stress and contact analysis for machine design.\n{CalculixCommand.Usage}")
        {
            Run, Check, create, Schema, Mesh, Export, Report.Command, Validate.Command, Sweep.Command, Serve.Command,
            new HelpOption(), new VersionOption(),
        };
    }

    public Command Run { get; }

    public Command Check { get; }

    public Command Mesh { get; }

    public Command Export { get; }

    public Command Schema { get; } = new("schema", "Print a JSON Schema that gives editors a deck's keys.");

    public ValidateSyntax Validate { get; }

    public SweepSyntax Sweep { get; }

    public ReportSyntax Report { get; } = new();

    public ServeSyntax Serve { get; } = new();

    public Option<string> Part { get; } = new("--part")
    {
        HelpName = "NAME",
        Description = "One part, such as disk, as it is to be made. The default is all of them, assembled.",
    };

    public Argument<string> Deck { get; } =
        new("DECK") { Description = "A YAML or JSON deck; for run, check and mesh, an .inp deck too." };

    public Argument<string> Kind { get; } = new("KIND")
    {
        Description = $"The kind of deck: {Spelling.List(DeckKind.All.Select(kind => kind.Name), "or")}.",
    };

    public Option<string[]> Set { get; } = new("--set")
    {
        HelpName = "key.path=value",
        Description = "Replace or add a value in the deck. May be repeated.",
    };

    public Option<string> Blas { get; } = new("--blas")
    {
        HelpName = "FILE",
        Description = $"A native CBLAS and LAPACK to factor with. The default is {BlasLibrary.Variable}, if set.",
    };

    public Option<bool> Json { get; } = new("--json") { Description = "Print summary.json in place of the report." };

    public IEnumerable<string> Commands => root.Subcommands.Select(command => command.Name);

    /// <exception cref="InputException">The command line is wrong.</exception>
    public ParseResult Parse(string[] arguments)
    {
        // Without a replacer, a deck whose name starts with @ is not taken for a file of arguments.
        ParseResult line = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        Command command = line.CommandResult.Command;
        if (line.Errors.Count == 0)
        {
            return line;
        }

        throw Misuse(command == root
            ? CommandProblem(arguments)
            : $"{ArgumentProblem(line, arguments)}; see 'fem {command.Name} --help'");
    }

    public int ThreadCount(ParseResult line) => Count(line, threads, 1, MostThreads) ?? Environment.ProcessorCount;

    public static int? Count(ParseResult line, Option<string> option, int least, int most) =>
        line.GetValue(option) switch
        {
            null => null,
            var text when int.TryParse(text, CultureInfo.InvariantCulture, out int n) && n >= least && n <= most => n,
            var text =>
                throw Misuse($"{option.Name} cannot be {Spelling.Quote(text)}; give a number from {least} to {most}"),
        };

    public SolverMethod? Solver(ParseResult line) =>
        line.GetValue(solver) is { } name ? SolverNamed(name, solver.Name) : SolverOfEnvironment();

    public static SolverMethod? SolverOfEnvironment() =>
        Environment.GetEnvironmentVariable(SolverVariable) is [_, ..] name ? SolverNamed(name, SolverVariable) : null;

    public string? Folder(ParseResult line) => Folder(line, folder);

    public static string? Folder(ParseResult line, Option<string> option) => line.GetValue(option) switch
    {
        "" or ['-', '-', ..] => throw Misuse("--out has no value; name a folder after it"),
        var path => path,
    };

    public MeshRun MeshRun(ParseResult line)
    {
        string file = FileEndingIn(line.GetValue(meshFile), Runs.MeshRun.Endings);
        string ending = Path.GetExtension(file).ToLowerInvariant();
        return new MeshRun(line.GetRequiredValue(Deck), file, (line.GetValue(mshVersion), ending) switch
        {
            (null, _) or ("4.1", ".msh") => MshVersion.V41,
            ("2.2", ".msh") => MshVersion.V22,
            _ => throw Misuse("--msh-version is 4.1 or 2.2, and is only for a .msh file"),
        });
    }

    public string DrawingFile(ParseResult line) => FileEndingIn(line.GetValue(drawingFile), ExportRun.Endings);

    private static string FileEndingIn(string? file, string[] endings) =>
        file is not null && endings.Contains(Path.GetExtension(file).ToLowerInvariant())
            ? file
            : throw Misuse($"--out must name a file that ends in {Spelling.List(endings, "or")}");

    public static InputException Misuse(string message) => new(new InputPlace("fem"), message);

    private static SolverMethod? SolverNamed(string name, string setting) => name.ToLowerInvariant() switch
    {
        "auto" => null,
        "direct" => SolverMethod.Direct,
        "iterative" => SolverMethod.Iterative,
        _ => throw Misuse($"{setting} cannot be {Spelling.Quote(name)}; give auto, direct or iterative"),
    };

    private static string ArgumentProblem(ParseResult line, string[] arguments)
    {
        Command command = line.CommandResult.Command;
        string[] known = [.. command.Options.Select(option => option.Name)];
        string[] given = [.. arguments.Where(word => word is ['-', '-', _, ..]).Select(word => word.Split('=')[0])];
        if (given.FirstOrDefault(name => !known.Contains(name)) is { } unknown)
        {
            string? meant = Spelling.Nearest(unknown, known);
            return $"unknown option {Spelling.Quote(unknown)}{(meant is null ? "" : $" (did you mean {meant}?)")}";
        }

        if (line.UnmatchedTokens is [var extra, ..])
        {
            return $"{Spelling.Quote(extra)} is one argument too many (a value that holds a space needs quotes)";
        }

        return command.Arguments is [] or [{ Arity.MinimumNumberOfValues: 0 }, ..]
            || line.GetResult(command.Arguments[0]) is { Tokens.Count: > 0 }
            ? line.Errors[0].Message.TrimEnd('.')
            : $"{command.Arguments[0].Name} is missing";
    }

    private string Choice() =>
        $"use {Spelling.List(root.Subcommands.Select(command => command.Name), "or")}, or see 'fem --help'";

    private string CommandProblem(string[] arguments)
    {
        if (arguments is not [var first, ..])
        {
            return $"no command was given; {Choice()}";
        }

        string? meant = File.Exists(first)
            ? $"run {first}"
            : Spelling.Nearest(first, root.Subcommands.Select(command => command.Name));
        string advice = meant is null ? Choice() : $"did you mean 'fem {meant}'?";
        return $"unknown command {Spelling.Quote(first)}; {advice}";
    }
}
