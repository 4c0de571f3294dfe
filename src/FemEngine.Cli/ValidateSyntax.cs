using System.CommandLine;
using static FemEngine.Cli.CommandSyntax;

namespace FemEngine.Cli;

/// <param name="Own">A run and the user's table for it; none for the built-in checks.</param>
internal sealed record ValidateRequest(
    (string Result, string Table)? Own, string[] Sources, bool IsJson, bool IsMarkdown);

/// <summary>The options of <c>fem validate</c>.</summary>
internal sealed class ValidateSyntax
{
    private readonly Argument<string> result = new("RESULT")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "With --against, a result folder or its summary.json.",
    };

    private readonly Option<string> against = new("--against")
    {
        HelpName = "TABLE.csv",
        Description = "Check RESULT against your own table, whose columns are key, expected and tolerance.",
    };

    private readonly Option<string[]> sources = new("--source")
    {
        HelpName = "NAME",
        Description = "Only this source, such as Kolchin or NAFEMS. May be repeated.",
    };

    private readonly Option<bool> json = new("--json") { Description = "Print the checks as JSON." };

    private readonly Option<bool> markdown = new("--markdown")
    {
        Description = "Print the summary, the errata and the benchmarks as a page.",
    };

    public ValidateSyntax(Option threads) =>
        Command = new("validate", "Recompute the published figures and benchmarks, or check a run against a table.")
        {
            result, against, sources, json, markdown, threads,
        };

    public Command Command { get; }

    public ValidateRequest Read(ParseResult line)
    {
        (string? run, string? table) = (line.GetValue(result), line.GetValue(against));
        var request = new ValidateRequest(run is null || table is null ? null : (run, table),
            line.GetValue(sources) ?? [], line.GetValue(json), line.GetValue(markdown));
        string? problem = request switch
        {
            _ when run is ['-', '-', ..] => $"unknown option '{run}'; see 'fem validate --help'",
            { Own: null } when run is not null =>
                "a RESULT needs --against TABLE.csv; to choose among the built-in checks, use --source",
            { Own: null } when table is not null =>
                "RESULT is missing; write 'fem validate RESULT --against TABLE.csv'",
            { Own: not null } and ({ Sources: not [] } or { IsMarkdown: true }) =>
                "--source and --markdown are for the built-in checks, and do not go with --against",
            { IsJson: true, IsMarkdown: true } => "--json and --markdown do not go together; keep one",
            _ => null,
        };
        return problem is null ? request : throw Misuse(problem);
    }
}
