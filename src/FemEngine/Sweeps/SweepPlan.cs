using System.Security.Cryptography;
using System.Text.Json;
using FemEngine.Decks;
using FemEngine.Formats;
using FemEngine.Formats.Text;
using FemEngine.Runs;
using FemEngine.Runs.Inp;

namespace FemEngine.Sweeps;

/// <summary>One run of a sweep.</summary>
/// <param name="Name">A digest of all that decides its result. It names its folder, so no stale result is reused.</param>
/// <param name="Settings">Each as <c>--set</c> takes it.</param>
internal sealed record SweepCase(string Name, string[] Settings);

/// <summary>All that any process needs to solve some of a sweep's cases. Its paths are full ones.</summary>
/// <param name="DeckText">As it was when the sweep began.</param>
internal sealed record SweepPlan(string DeckFile, string DeckText, string Folder, SweepCase[] Cases)
{
    /// <param name="settings">Those of every case.</param>
    /// <exception cref="InputException">No case makes a valid deck.</exception>
    public static SweepPlan Of(string deckFile, string[] settings, Variation variation, string folder)
    {
        if (InpProblem.IsDeck(deckFile))
        {
            throw new InputException(new InputPlace(deckFile, 1), "a sweep changes only YAML and JSON decks");
        }

        (string text, string file) = (TextFile.Read(deckFile, Deck.MaxMegabytes), Path.GetFullPath(deckFile));
        string[][] cases = Array.ConvertAll(variation.Rows, row =>
            (string[])[.. settings, .. variation.Keys.Zip(row, (key, value) => $"{key}={value}")]);
        RequireOneValid(deckFile, text, cases);
        var files = new NamedFiles();
        string[] common = [SummaryWriter.EngineVersion, text, .. files.Digests(text, file)];
        SweepCase Named(string[] own) => new(
            Digest([.. common, .. own, .. own.SelectMany(setting => files.Digests(setting.Split('=', 2)[^1], file))]),
            own);
        return new(file, text, Path.GetFullPath(folder), Array.ConvertAll(cases, Named));
    }

    public string FolderOf(SweepCase one) => Path.Combine(Folder, "cases", one.Name);

    private static string Digest(string[] parts) =>
        Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(parts)), 0, 8);

    // A misspelt key spoils every case, and is the user's to mend before anything runs.
    private static void RequireOneValid(string deckFile, string text, string[][] cases)
    {
        InputException? first = null;
        foreach (string[] settings in cases)
        {
            try
            {
                _ = Deck.Parse(text, deckFile, settings);
                return;
            }
            catch (InputException refusal)
            {
                first ??= refusal;
            }
        }

        throw first!;
    }
}
