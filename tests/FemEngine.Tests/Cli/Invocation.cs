using FemEngine.Cli;
using FemEngine.Cli.Terminal;

namespace FemEngine.Tests.Cli;

/// <summary>What one <c>fem</c> command line did, run in this process with its output redirected.</summary>
internal sealed record Invocation(int Code, string Output, string Errors)
{
    public static Invocation Fem(params string[] arguments) => Fem(arguments, CancellationToken.None);

    public static Invocation Fem(string[] arguments, CancellationToken cancellation)
    {
        using StringWriter output = new() { NewLine = "\n" }, errors = new() { NewLine = "\n" };
        int code = new FemCommand(new Screen(output), new Screen(errors), cancellation).Run(arguments);
        return new Invocation(code, output.ToString(), errors.ToString());
    }
}
