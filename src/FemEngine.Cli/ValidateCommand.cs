using FemEngine.Cli.Terminal;
using FemEngine.Validation;

namespace FemEngine.Cli;

/// <summary>Carries out <c>fem validate</c>.</summary>
internal sealed class ValidateCommand(Screen output, Screen errors)
{
    /// <returns>An <see cref="ExitCode"/>.</returns>
    public int Run(ValidateRequest request, ParallelOptions parallel)
    {
        Source[] sources = Source.Named(request.Sources);
        return Report(request, request.Own is var (result, table)
            ? UserTable.Compare(result, table)
            : errors.WithProgress(progress => Source.Validate(sources, parallel, progress)));
    }

    /// <inheritdoc cref="Run"/>
    public int Report(ValidateRequest request, Finding[] findings)
    {
        if (request.IsJson || request.IsMarkdown)
        {
            output.Writer.Write(request.IsJson ? FindingsJson.Text(findings) : FindingsPage.Text(findings));
            output.Writer.Flush();
        }
        else
        {
            output.Write(request.Own is null ? FindingsReport.OfSources(findings) : FindingsReport.OfTable(findings));
        }

        Finding[] failures = Array.FindAll(findings, finding => finding.Status == Finding.Fails);
        errors.TryWrite(
            failures.Select(each => new ScreenLine($"{each.Source}: {each.Comparison.Quantity} fails: {each.Note}")));
        return failures.Length == 0 ? ExitCode.Done : request.Own is null ? ExitCode.OwnFault : ExitCode.NoAgreement;
    }
}
