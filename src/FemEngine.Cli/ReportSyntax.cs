using System.CommandLine;

namespace FemEngine.Cli;

/// <summary>The two ways to ask for <c>report.html</c>: <c>fem report</c>, and a flag of <c>fem run</c>.</summary>
internal sealed class ReportSyntax
{
    public ReportSyntax() => Command = new("report", "Write a run's report.html from its stored results.") { Folder };

    public Command Command { get; }

    public Argument<string> Folder { get; } = new("DIR") { Description = "The folder that 'fem run' wrote." };

    public Option<bool> Flag { get; } = new("--report")
    {
        Description = "Write report.html for an .inp deck too. Other decks always have one.",
    };
}
