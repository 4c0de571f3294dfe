using System.Text;
using FemEngine.Formats.Text;

namespace FemEngine.Cli.Service;

/// <summary>A deck and its files, in their own folder.</summary>
/// <param name="Deck">Its name in that folder.</param>
/// <param name="Settings">Each <c>key.path=value</c>.</param>
internal sealed record Submission(JobFolder Folder, string Deck, IReadOnlyList<string> Settings)
{
    // They go on a command line, which Windows limits to 32,767 characters.
    private const int MostSettings = 200;
    private const int MostSettingLetters = 12_000;

    /// <summary>Whether an .inp deck is to have a report, as every other has.</summary>
    public bool WantsReport { get; init; }

    /// <summary>What follows the verb on the command line. One word for each, so that none can be an option.</summary>
    public IEnumerable<string> Arguments => Settings.Select(setting => $"--set={setting}").Prepend(Deck);

    /// <param name="text">None if the deck is among the folder's files.</param>
    /// <exception cref="Refusal">There is no deck, or a setting is malformed.</exception>
    public static Submission Of(JobFolder folder, string? name, byte[]? text, IReadOnlyList<string> settings)
    {
        if (text is [_, ..])
        {
            string start = TextFile.Decode(text.AsSpan(0, Math.Min(text.Length, 1024))).TrimStart();
            folder.Add(name ??= start.StartsWith('*') ? "deck.inp" : "deck.yaml", text);
        }

        if (name is null || !folder.Has(name))
        {
            throw Refusal.Bad("there is no deck; send it as 'deck', or let 'name' name one of the 'files'");
        }

        if (settings.Count > MostSettings || settings.Sum(Encoding.UTF8.GetByteCount) > MostSettingLetters)
        {
            throw Refusal.Bad($"'set' is limited to {MostSettings} values and {MostSettingLetters} bytes; "
                + "put them in the deck");
        }

        return settings.FirstOrDefault(setting => !IsSetting(setting)) is { } wrong
            ? throw Refusal.Bad($"'set' cannot hold {Spelling.Quote(wrong)}; write key.path=value")
            : new(folder, name, settings);
    }

    private static bool IsSetting(string text) => text is [not '-', ..] && text.Contains('=') && !text.Contains('\0');
}
