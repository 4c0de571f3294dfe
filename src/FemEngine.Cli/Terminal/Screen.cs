using System.Text;
using Spectre.Console;

namespace FemEngine.Cli.Terminal;

internal enum Emphasis
{
    None,
    Heading,
    Good,
    Doubtful,
    Bad,
}

internal sealed record ScreenLine(string Text, Emphasis Emphasis = Emphasis.None);

/// <summary>Standard output or standard error: styled on a terminal, and plain lines anywhere else.</summary>
/// <param name="terminal">Made only when needed, since Spectre.Console is slow to start.</param>
internal sealed class Screen(TextWriter writer, Func<IAnsiConsole>? terminal = null)
{
    public TextWriter Writer => writer;

    public static Screen StandardOutput() =>
        Console.IsOutputRedirected ? Redirected(Console.OpenStandardOutput()) : Interactive(() => Console.Out);

    public static Screen StandardError() =>
        Console.IsErrorRedirected ? Redirected(Console.OpenStandardError()) : Interactive(() => Console.Error);

    public void Write(IEnumerable<ScreenLine> lines)
    {
        IAnsiConsole? console = null;
        foreach (ScreenLine line in lines)
        {
            if (terminal is null || line.Emphasis == Emphasis.None)
            {
                writer.Write(Printable(line.Text));
            }
            else
            {
                WriteStyled(console ??= terminal(), line);
            }

            writer.WriteLine();
        }

        writer.Flush();
    }

    /// <summary>For progress and errors, whose loss must neither stop the work nor hide its exit code.</summary>
    public void TryWrite(IEnumerable<ScreenLine> lines)
    {
        try
        {
            Write(lines);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // The log is on a full disk or has been closed, and there is nowhere else to say so.
        }
    }

    /// <summary>Shows the work's progress: beside a spinner on a terminal, and otherwise one line a step.</summary>
    public T WithProgress<T>(Func<IProgress<string>, T> work) => terminal is null
        ? work(PlainProgress())
        : WithSpinner(terminal(), work);

    public IProgress<string> PlainProgress() => new Steps(step => TryWrite([new ScreenLine(step)]));

    private static Screen Redirected(Stream stream) => new(new StreamWriter(stream) { NewLine = "\n" });

    private static Screen Interactive(Func<TextWriter> standard)
    {
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        }

        TextWriter writer = standard();
        return new Screen(
            writer, () => AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(writer) }));
    }

    // A control character from a deck could break the one-line form of an error, or drive the terminal.
    private static string Printable(string text) =>
        text.Any(char.IsControl) ? new string([.. text.Select(letter => char.IsControl(letter) ? ' ' : letter)]) : text;

    private static void WriteStyled(IAnsiConsole console, ScreenLine line)
    {
        Color colour = line.Emphasis switch
        {
            Emphasis.Good => Color.Green,
            Emphasis.Doubtful => Color.Olive,
            Emphasis.Bad => Color.Red,
            _ => Color.Default,
        };
        console.Write(new Text(Printable(line.Text), new Style(colour, decoration: Decoration.Bold)));
    }

    private static T WithSpinner<T>(IAnsiConsole console, Func<IProgress<string>, T> work) => console.Status().Start(
        "Starting", status => work(new Steps(step => status.Status(Markup.Escape(Printable(step))))));

    /// <summary>Reports at once and in order, which <see cref="Progress{T}"/> does not.</summary>
    private sealed class Steps(Action<string> show) : IProgress<string>
    {
        private readonly Lock gate = new();

        public void Report(string value)
        {
            lock (gate)
            {
                show(value);
            }
        }
    }
}
