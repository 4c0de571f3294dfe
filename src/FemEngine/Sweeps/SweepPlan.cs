using System.Security.Cryptography;
using System.Text.Json;
using FemEngine.Decks;
using FemEngine.Formats;
using FemEngine.Formats.Text;
using FemEngine.Runs;
using FemEngine.Runs.Inp;

namespace FemEngine.Sweeps;

/// <summary>One run of a sweep.</summary>
/// <param name="Name">A digest of all that decides its result, so that no stale result is reused.</param>
/// <param name="Settings">Each as <c>--set</c> takes it.</param>
internal sealed record SweepCase(string Name, string[] Settings);

/// <summary>All that any process needs to solve some of a sweep's cases. Its paths are full ones.</summary>
/// <param name="DeckText">As it was when the sweep began.</param>
/// <param name="Inputs">The digest of each file that a case reads, at that time too.</param>
internal sealed record SweepPlan(
    string DeckFile, string DeckText, Dictionary<string, string> Inputs, string Folder, SweepCase[] Cases)
{
    public const string CasesFolder = "cases";

    /// <param name="settings">Those of every case.</param>
    /// <exception cref="InputException">No case makes a valid deck.</exception>
    public static SweepPlan Of(
        string deckFile, string[] settings, Variation variation, string folder, CancellationToken cancellation)
    {
        if (InpProblem.IsDeck(deckFile))
        {
            throw new InputException(new InputPlace(deckFile, 1), "a sweep changes only YAML and JSON decks");
        }

        string text = TextFile.Read(deckFile, Deck.MaxMegabytes);
        string[][] cases = Array.ConvertAll(variation.Rows, row =>
            (string[])[.. settings, .. variation.Keys.Zip(row, (key, value) => $"{key}={value}")]);
        string[][] files = CaseInputs.Of(deckFile, text, cases, cancellation);
        var inputs = files.SelectMany(paths => paths).Distinct().ToDictionary(path => path, CaseInputs.Digest);
        string common = Digest([SummaryWriter.EngineVersion, text]);
        SweepCase Named(string[] own, string[] paths) =>
            new(Digest([common, .. own, .. paths.Select(path => inputs[path])]), own);
        return new(Path.GetFullPath(deckFile), text, inputs, Path.GetFullPath(folder), [.. cases.Zip(files, Named)]);
    }

    public string FolderOf(SweepCase one) => Path.Combine(Folder, CasesFolder, one.Name);

    /// <exception cref="InputException">It is not valid, or a file that it reads is no longer as planned.</exception>
    public Deck DeckOf(SweepCase one)
    {
        Deck deck = Deck.Parse(DeckText, DeckFile, one.Settings) with { WantsReport = false };
        bool HasChanged(string path) => Inputs.GetValueOrDefault(path) != CaseInputs.Digest(path);
        return Array.Find(CaseInputs.Of(deck), HasChanged) is { } changed
            ? throw new InputException(new(changed, 1), "this file has changed since the sweep began; run it again")
            : deck;
    }

    private static string Digest(string[] parts) =>
        Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(parts)), 0, 8);
}
