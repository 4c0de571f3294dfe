namespace FemEngine.Runs.Storage;

/// <summary>
/// Puts staged files in the place of earlier ones. The last file marks a result as finished: the earlier mark goes
/// first and the new one comes last, so no mark ever stands beside a mixture. A journal lets a swap that was cut short
/// be undone, by this process or the next.
/// </summary>
/// <param name="staging">A subfolder of the folder that the results belong to.</param>
/// <param name="target">That folder, or another of its subfolders, as a path from it.</param>
/// <param name="incoming">The staged files.</param>
/// <param name="stale">Earlier files that go although nothing replaces them.</param>
internal sealed class Swap(string staging, string target, string[] incoming, string[] stale)
{
    public const string NewEnding = ".partial";

    private const string EarlierEnding = ".earlier";
    private const string JournalName = "journal";

    private string[] Outgoing => [.. Enumerable.Reverse(incoming), .. stale];

    /// <summary>Does nothing if there was no swap, or if it came to its end.</summary>
    public static void UndoUnfinished(string staging)
    {
        string journal = Path.Combine(staging, JournalName);
        if (File.Exists(journal))
        {
            string[][] lists = [.. File.ReadAllLines(journal).Select(Names)];
            if (lists is [[] or [_], [_, ..] incoming, var stale])
            {
                new Swap(staging, string.Concat(lists[0]), incoming, stale).Undo();
            }

            File.Delete(journal);
        }
    }

    /// <summary>Whether a name that was read from a file stays inside its folder.</summary>
    public static bool IsPlain(string name) => name is not ("" or "." or "..") && name == Path.GetFileName(name);

    public void Run() => Steps().ForEach(step => step());

    /// <summary>Each is one call of the system, which a kill cannot divide.</summary>
    public List<Action> Steps()
    {
        if (incoming is [var only] && stale is [])
        {
            return [() => File.Move(New(only), Placed(only), overwrite: true)];
        }

        string journal = Path.Combine(staging, JournalName), draft = journal + ".draft";
        return
        [
            () => File.WriteAllLines(draft, [Line([target]), Line(incoming), Line(stale)]),
            () => File.Move(draft, journal, overwrite: true),
            .. Outgoing.Select(name => (Action)(() => MoveIfThere(Placed(name), Earlier(name)))),
            .. incoming.Select(name => (Action)(() => File.Move(New(name), Placed(name), overwrite: true))),
            () => File.Delete(journal),
        ];
    }

    private static string Line(string[] names) => string.Join('/', names.Select(Uri.EscapeDataString));

    private static string[] Names(string line) => [.. line.Split('/').Select(Uri.UnescapeDataString).Where(IsPlain)];

    private static void MoveIfThere(string source, string destination)
    {
        if (File.Exists(source))
        {
            File.Move(source, destination, overwrite: true);
        }
    }

    // The new files go back before the earlier ones do, so this too can be cut short and begun again.
    private void Undo()
    {
        if (!File.Exists(New(incoming[^1])))
        {
            return;
        }

        foreach (string name in incoming.Where(name => !File.Exists(New(name))))
        {
            MoveIfThere(Placed(name), New(name));
        }

        foreach (string name in Enumerable.Reverse(Outgoing))
        {
            MoveIfThere(Earlier(name), Placed(name));
        }
    }

    private string New(string name) => Path.Combine(staging, name + NewEnding);

    private string Earlier(string name) => Path.Combine(staging, name + EarlierEnding);

    private string Placed(string name) => Path.Combine(Path.GetDirectoryName(staging)!, target, name);
}
