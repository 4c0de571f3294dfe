using FemEngine.Formats.Text;

namespace FemEngine.Formats.Inp.Syntax;

/// <summary>Finds the file that a card's INPUT names.</summary>
internal static class IncludePath
{
    /// <summary>Looks beside the including file, then beside the job, then in the working folder.</summary>
    public static string Of(Card card, string jobPath)
    {
        string name = card.Required("INPUT");
        string[] allowed = Array.FindAll(
            Array.ConvertAll(
                [Path.GetDirectoryName(card.Place.File), Path.GetDirectoryName(jobPath), ""],
                folder => RealPath.Join(folder, name)),
            Confinement.OfProcess.Allows);
        return Array.Find(allowed, File.Exists)
            ?? allowed.Select(InAnotherCase).FirstOrDefault(path => path is not null)
            ?? throw card.Error(allowed is []
                ? Confinement.Refusal(name)
                : $"the included file '{name}' is missing; put it beside this file or the job");
    }

    // A deck from Windows need not match the case of a file's name.
    private static string? InAnotherCase(string path)
    {
        string name = Path.GetFileName(path);
        string folder = Path.GetDirectoryName(path) is [_, ..] named ? named : ".";
        return Directory.Exists(folder) && Confinement.OfProcess.Allows(folder)
            && Directory.EnumerateFiles(folder, "*", new EnumerationOptions())
                .Where(file => Path.GetFileName(file).Equals(name, StringComparison.OrdinalIgnoreCase))
                .ToArray() is [string only]
            ? only
            : null;
    }
}
