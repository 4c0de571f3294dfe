using System.Security.Cryptography;
using System.Text;
using FemEngine.Formats.Text;

namespace FemEngine.Cli.Service;

/// <summary>
/// Holds a request's files, and its results. The service's own names start with a dot, and no others.
/// </summary>
internal sealed class JobFolder
{
    public const string Results = ".results";

    private const int MostFiles = 200;
    private const int LongestName = 200;

    private readonly List<string> inputs = [];

    public JobFolder(string parent) => Root = Directory.CreateDirectory(Path.Combine(parent, Id)).FullName;

    /// <summary>Cannot be guessed, so only the client that sent a job can reach it.</summary>
    public string Id { get; } = RandomNumberGenerator.GetHexString(32, lowercase: true);

    public string Root { get; }

    public bool Has(string name) => inputs.Contains(name);

    /// <exception cref="Refusal">The name is not a plain relative path, or is taken.</exception>
    public void Add(string name, ReadOnlySpan<byte> contents)
    {
        string path = Path.Combine(Root, name);
        string? problem = name switch
        {
            _ when Encoding.UTF8.GetByteCount(name) > LongestName => $"is longer than {LongestName} bytes",
            _ when !name.Split('/').All(IsPlain) || !new Confinement(Root).Allows(path) =>
                "is not a plain relative path; write one such as 'meshes/part.msh', with no part that starts "
                + "with a dot or a dash",
            _ when inputs.Exists(other => Covers(name, other) || Covers(other, name)) => "is taken by another file",
            _ when inputs.Count == MostFiles => $"is beyond the limit of {MostFiles} files",
            _ => null,
        };
        if (problem is not null)
        {
            throw Refusal.Bad($"the name {Spelling.Quote(name)} {problem}");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, contents);
        inputs.Add(name);
    }

    public string ResultPath(string name) => Path.Combine(Root, Results, name);

    public string[] ListResults() =>
    [
        .. Files(ResultPath("")).Select(file => Path.GetRelativePath(ResultPath(""), file.FullName).Replace('\\', '/'))
            .Order(StringComparer.Ordinal),
    ];

    public long Bytes() => Files(Root).Sum(file => file.Exists ? file.Length : 0);

    /// <summary>A message without the server's paths.</summary>
    public string Scrub(string message) => new StringBuilder(message)
        .Replace(Root + Path.DirectorySeparatorChar, "").Replace(Root, ".").Replace(AppContext.BaseDirectory, "")
        .Replace(" " + Results + Path.DirectorySeparatorChar, " ").ToString();

    public void Delete() => Remove(Root);

    public void DeleteResults() => Remove(ResultPath(""));

    public static void Remove(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It is gone already, or is in use and goes when the service stops.
        }
    }

    private static FileInfo[] Files(string folder)
    {
        try
        {
            return new DirectoryInfo(folder).GetFiles("*", SearchOption.AllDirectories);
        }
        catch (DirectoryNotFoundException)
        {
            return [];
        }
    }

    // What any of the three systems would take for something other than a name is refused on all.
    private static bool IsPlain(string part) => part is [not ('.' or '-' or ' '), ..] and [.., not ('.' or ' ')]
        && !part.Any(letter => char.IsControl(letter) || "\\:*?\"<>|".Contains(letter));

    private static bool Covers(string name, string other) =>
        $"{other}/".StartsWith($"{name}/", StringComparison.OrdinalIgnoreCase);
}
