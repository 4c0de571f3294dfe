using System.Security.Cryptography;
using FemEngine.Decks;
using FemEngine.Decks.Syntax;
using FemEngine.Formats;
using FemEngine.Formats.Text;
using FemEngine.Runs;

namespace FemEngine.Sweeps;

/// <summary>Digests the files that a deck names, and those that they name: tables, meshes, decks and results.</summary>
internal sealed class NamedFiles
{
    private readonly Dictionary<string, string> known = [];

    /// <param name="yaml">Any of its values that is a file's name is taken to name that file.</param>
    public string[] Digests(string yaml, string deckFile) =>
    [
        .. Values(DeckParser.Parse(yaml, new InputPlace(deckFile, 1), []))
            .Where(name => name != "" && !name.Contains('\0'))
            .Select(name => Path.GetFullPath(name.Replace('\\', '/'), Path.GetDirectoryName(deckFile)!))
            .Select(path => Directory.Exists(path) ? Path.Combine(path, ResultFolder.SummaryName) : path)
            .Where(File.Exists).Select(Digest),
    ];

    private static IEnumerable<string> Values(DeckNode? node) => node switch
    {
        ScalarNode scalar => [scalar.Text],
        ListNode list => list.Items.SelectMany(Values),
        MapNode map => map.Entries.SelectMany(entry => Values(entry.Value)),
        _ => [],
    };

    private string Digest(string path)
    {
        // The empty entry ends a circle of decks that name each other.
        if (known.TryAdd(path, ""))
        {
            using FileStream file = File.OpenRead(path);
            bool isDeck = Path.GetExtension(path).ToLowerInvariant() is ".yaml" or ".yml" or ".json"
                && Path.GetFileName(path) != ResultFolder.SummaryName;
            known[path] = Convert.ToHexString(SHA256.HashData(file))
                + string.Concat(isDeck ? Digests(TextFile.Read(path, Deck.MaxMegabytes), path) : []);
        }

        return known[path];
    }
}
