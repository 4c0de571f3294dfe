using System.Security.Cryptography;
using System.Text.Json;
using FemEngine.Formats;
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

    public static string PathFrom(string folder, string path) =>
        Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>
    /// The files that the last run left in a folder, but for those whose size has changed, which someone has made
    /// their own. There are none if the list is missing or cannot be understood.
    /// </summary>
    public static string[] Unchanged(string folder)
    {
        string path = Path.Combine(folder, FileName);
        try
        {
            return !File.Exists(path) ? [] :
            [
                .. from file in JsonElement.Parse(File.ReadAllBytes(path)).GetProperty("files").EnumerateArray()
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
        if (new FileInfo(File.ResolveLinkTarget(path, true)?.FullName ?? path) is not { Exists: true, Length: > 0 })
        {
            return null;
        }

        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }
}
