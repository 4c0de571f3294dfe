using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using FemEngine.Cli.Service;
using FemEngine.Formats.Text;
using static FemEngine.Cli.CommandSyntax;

namespace FemEngine.Cli;

/// <summary>The options of <c>fem serve</c>.</summary>
internal sealed class ServeSyntax
{
    private const int ShortestToken = 16;
    private const int Million = 1_000_000;

    private readonly Option<string> host =
        Text("--host", "ADDRESS", "The IPv4 address to listen on. The default is 127.0.0.1; others need a token.");

    private readonly Option<string> port =
        Text("--port", "N", $"The port, or 0 for any free one. The default is {ServiceOptions.UsualPort}.");

    private readonly Option<string> tokenFile = Text("--token-file", "FILE",
        $"Holds the token that clients must send. The default is {ServiceOptions.TokenVariable}, if set.");

    private readonly Option<string[]> names = new("--name")
    {
        HelpName = "HOST",
        Description = "With --host 0.0.0.0, another name that clients know this machine by. May be repeated.",
    };

    private readonly Option<string> jobs = Text("--jobs", "N", "How many jobs run at once, sharing the processors.");
    private readonly Option<string> queue = Text("--queue", "N", "How many more may wait.");
    private readonly Option<string> seconds = Text("--max-seconds", "N", "How long a job may run.");
    private readonly Option<string> memory = Text("--max-memory", "MB", "How much memory a job may use.");
    private readonly Option<string> disk = Text("--max-disk", "MB", "How large a job's folder may grow.");
    private readonly Option<string> body = Text("--max-body", "MB", "How large a request may be.");
    private readonly Option<string> kept = Text("--keep-jobs", "N", "How many ended jobs are kept.");
    private readonly Option<string> minutes = Text("--keep-minutes", "N", "How long an ended job is kept.");

    public ServeSyntax() => Command = new("serve", "Offer runs over HTTP, with a page that edits a cycloid stage.")
    {
        host, port, tokenFile, names, jobs, queue, seconds, memory, disk, body, kept, minutes,
    };

    public Command Command { get; }

    public ServiceOptions Read(ParseResult line)
    {
        var usual = new ServiceOptions();
        var options = new ServiceOptions
        {
            Address = Address(line.GetValue(host)),
            Port = Count(line, port, 0, IPEndPoint.MaxPort) ?? usual.Port,
            Token = Token(line.GetValue(tokenFile)),
            Names = line.GetValue(names) ?? [],
            Jobs = Count(line, jobs, 1, 1024) ?? usual.Jobs,
            Queue = Count(line, queue, 0, 10_000) ?? usual.Queue,
            RunSeconds = Count(line, seconds, 1, Million) ?? usual.RunSeconds,
            MemoryMegabytes = Count(line, memory, 64, 10 * Million),
            DiskMegabytes = Count(line, disk, 1, 10 * Million) ?? usual.DiskMegabytes,
            BodyMegabytes = Count(line, body, 1, 1000) ?? usual.BodyMegabytes,
            KeptJobs = Count(line, kept, 1, 10_000) ?? usual.KeptJobs,
            KeptFor = Count(line, minutes, 1, Million) is { } age ? TimeSpan.FromMinutes(age) : usual.KeptFor,
        };
        if (options.Token is null && !IPAddress.IsLoopback(options.Address))
        {
            throw Misuse($"other machines can reach {options.Address}, so it needs a token; "
                + $"set {ServiceOptions.TokenVariable}, or use --token-file");
        }

        return options.Names is [] || options.Address.Equals(IPAddress.Any)
            ? options
            : throw Misuse("--name goes only with --host 0.0.0.0");
    }

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static IPAddress Address(string? text) => text switch
    {
        null or "localhost" => IPAddress.Loopback,
        _ when IPAddress.TryParse(text, out IPAddress? address)
            && address.AddressFamily == AddressFamily.InterNetwork && address.ToString() == text => address,
        _ => throw Misuse($"--host cannot be {Spelling.Quote(text)}; give an IPv4 address, or 0.0.0.0 for all"),
    };

    private static string? Token(string? file)
    {
        string? token = file is null
            ? Environment.GetEnvironmentVariable(ServiceOptions.TokenVariable) is [_, ..] set ? set : null
            : TextFile.Read(file, 1).Trim();
        return token is null || (token.Length >= ShortestToken && token.All(letter => letter is > ' ' and <= '~'))
            ? token
            : throw Misuse($"the token must have {ShortestToken} or more ASCII characters and no space; "
                + "'openssl rand -hex 16' prints one");
    }
}
