using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;

namespace FemEngine.Tests.Compatibility;

/// <summary>
/// A deck of each kind, with the results that a release wrote for it. Every later release must open them, so these
/// files are never edited or made again: a new kind or format gets a new folder.
/// </summary>
internal static class Stored
{
    private static string Root => Path.Combine(RunTests.ExampleFolder, "..", "tests", "stored");

    /// <summary>Each is a format and a kind, as <c>format-1/seal</c>.</summary>
    public static string[] Names =>
    [
        .. Directory.GetDirectories(Root).SelectMany(Directory.GetDirectories)
            .Select(folder => Path.GetRelativePath(Root, folder).Replace('\\', '/')).Order(StringComparer.Ordinal),
    ];

    /// <summary>Gives the deck's path. Its results are beside it, in <c>results</c>.</summary>
    public static string CopyTo(ScratchFolder scratch, string name)
    {
        string source = Path.Combine(Root, name);
        Directory.CreateDirectory(scratch["results"]);
        foreach (string file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            File.Copy(file, scratch[Path.GetRelativePath(source, file)]);
        }

        return Assert.Single(Directory.GetFiles(scratch.Root, "deck.*"));
    }

    /// <summary>The command line that made the results, but for <c>--out</c>.</summary>
    public static string[] Command(string name, string deck) =>
        name.EndsWith("/sweep", StringComparison.Ordinal) ? ["sweep", deck, "--vary", "torque=100,200.5 N*m"]
        : ["run", deck, "--report"];
}
