using System.Security.Cryptography;
using System.Text.Json;
using FemEngine.Formats;
using FemEngine.Formats.Text;
using FemEngine.Reports;

namespace FemEngine.Runs.Storage;

/// <summary>
/// Lists what a run read and what it wrote. By the second list the next run tells earlier results from the user's own
/// files.
/// </summary>
internal static class Manifest
{
    public const string FileName = "manifest.fem.json";

    /// <param name="inputs">The files that the resolved deck names but does not hold.</param>
    public static void Write(
        Stream stream, string folder, IEnumerable<string> inputs, IEnumerable<(string Name, long Bytes)> files)
    {
        using var json = new Utf8JsonWriter(stream, SummaryWriter.Style);
        json.WriteStartObject();
        json.WriteNumber("format", ResultFormat.Current);
        json.WriteString("engine_version", SummaryWriter.EngineVersion);
        json.Objects("inputs", inputs.Where(File.Exists), input =>
        {
            json.WriteString("path", PathFrom(folder, input));
            json.WriteString("sha256", Digest(input));
        });
        json.Objects("files", files, file =>
        {
            json.WriteString("name", file.Name);
            json.WriteNumber("bytes", file.Bytes);
        });
        json.WriteEndObject();
    }

    /// <summary>The file keeps its name even if it is a link, since its ending may say what it is.</summary>
    public static string PathFrom(string folder, string path) => Path.GetRelativePath(
            RealPath.Of(Path.GetFullPath(folder)),
            Path.Combine(RealPath.Of(Path.GetDirectoryName(path) ?? path), Path.GetFileName(path)))
        .Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>
    /// The files that the last run left in a folder, but for those whose size has changed, which someone has made
    /// their own. There are none if the list is missing or cannot be understood.
    /// </summary>
    /// <exception cref="InputException">A later release wrote them.</exception>
    public static string[] Unchanged(string folder)
    {
        string path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
        {
            return [];
        }

        try
        {
            var root = JsonElement.Parse(File.ReadAllBytes(path));
            ResultFormat.RefuseNewer(root.GetProperty("format").GetDouble(), new InputPlace(path));
            return
            [
                .. from file in root.GetProperty("files").EnumerateArray()
                   let name = file.GetProperty("name").GetString() ?? ""
                   where Swap.IsPlain(name) && new FileInfo(Path.Combine(folder, name)) is { Exists: true } there
                       && there.Length == file.GetProperty("bytes").GetInt64()
                   select name,
            ];
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException
            or FormatException or ArgumentException)
        {
            return [];
        }
    }

    // A pipe has no length, and cannot be read again.
    private static string? Digest(string path)
    {
        if (new FileInfo(RealPath.Of(path)) is not { Exists: true, Length: > 0 })
        {
            return null;
        }

        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }
}
