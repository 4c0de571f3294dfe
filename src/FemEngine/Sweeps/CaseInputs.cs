using System.Runtime.ExceptionServices;
using System.Security.Cryptography;
using FemEngine.Decks;
using FemEngine.Formats;

namespace FemEngine.Sweeps;

/// <summary>Finds the files that a sweep's cases read: tables, meshes and their includes, decks and results.</summary>
internal static class CaseInputs
{
    /// <summary>The full paths for each case. Cases that differ only in numbers are read once for all.</summary>
    /// <param name="cases">The settings of each.</param>
    /// <exception cref="InputException">No case makes a valid deck, as with a misspelt key.</exception>
    public static string[][] Of(string deckFile, string deckText, string[][] cases, CancellationToken cancellation)
    {
        var known = new Dictionary<string, string[]>();
        ExceptionDispatchInfo? first = null;
        string[] groups = Array.ConvertAll(cases, settings =>
            string.Join('\0', settings.Select(setting => IsNumber(setting, deckFile) ? "" : setting)));
        foreach ((string group, string[] settings) in groups.Zip(cases).Where(at => !known.ContainsKey(at.First)))
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                known[group] = Of(Deck.Parse(deckText, deckFile, settings));
            }
            catch (Exception error)
            {
                first ??= ExceptionDispatchInfo.Capture(error);
            }
        }

        if (known.Count == 0)
        {
            first!.Throw();
        }

        return Array.ConvertAll(groups, group => known.GetValueOrDefault(group, []));
    }

    public static string[] Of(Deck deck) => [.. deck.Inputs.Where(File.Exists)];

    public static string Digest(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    // A file's name may start as a number does: 2.csv.
    private static bool IsNumber(string setting, string deckFile) =>
        setting.Split('=', 2, StringSplitOptions.TrimEntries)[^1] is var value && Variation.Quantity(value) is not null
        && !Path.Exists(Path.Combine(Path.GetDirectoryName(deckFile) ?? "", value.Replace('\\', '/')));
}
