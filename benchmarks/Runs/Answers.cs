using System.Text.RegularExpressions;

namespace FemEngine.Benchmarks.Runs;

/// <summary>Reads the numbers that two solvers should agree on, by row, from a job's files.</summary>
internal static partial class Answers
{
    /// <summary>Every node's displacement, from the fixed columns of the .frd file.</summary>
    public static Dictionary<int, double[]> Displacements(string job) => File.ReadLines(Path.Combine(job, "job.frd"))
        .SkipWhile(line => !line.StartsWith(" -4  DISP", StringComparison.Ordinal))
        .TakeWhile(line => !line.StartsWith(" -3", StringComparison.Ordinal))
        .Where(line => line.StartsWith(" -1", StringComparison.Ordinal))
        .ToDictionary(
            line => int.Parse(line[3..13]),
            line => line[13..].Chunk(12).Select(digits => double.Parse(digits)).ToArray());

    /// <summary>CalculiX numbers a plane model's nodes anew in the .frd file, so these are the printed ones.</summary>
    public static Dictionary<int, double[]> PrintedDisplacements(string job) =>
        Rows(job, columns: 4).ToDictionary(row => (int)row[0], row => row[1..]);

    public static Dictionary<int, double[]> Frequencies(string job) =>
        Rows(job, columns: 5).ToDictionary(row => (int)row[0], row => row[3..4]);

    /// <summary>Each seat's force in the plane.</summary>
    public static Dictionary<int, double[]> Reactions(string job) =>
        Rows(job, columns: 3).Index().ToDictionary(row => row.Index, row => row.Item[..2]);

    /// <summary>The greatest difference, as a share of the peer's greatest value. NaN if the rows differ.</summary>
    public static double Difference(Dictionary<int, double[]> ours, Dictionary<int, double[]> peer) =>
        peer.Count > 0 && peer.Count == ours.Count && peer.Keys.All(ours.ContainsKey)
            ? peer.SelectMany(row => row.Value.Zip(ours[row.Key], (theirs, own) => Math.Abs(theirs - own)))
                .Aggregate(Math.Max) / peer.Values.SelectMany(row => row).Max(Math.Abs)
            : double.NaN;

    /// <summary>Fortran leaves the E out of an exponent of three digits.</summary>
    [GeneratedRegex(@"(?<=\d)[-+]\d{3}\b")]
    private static partial Regex LongExponent();

    private static IEnumerable<double[]> Rows(string job, int columns) => File.ReadLines(Path.Combine(job, "job.dat"))
        .Select(line => LongExponent().Replace(line, "E$0").Split(' ', StringSplitOptions.RemoveEmptyEntries))
        .Where(words => words.Length == columns && words.All(word => double.TryParse(word, out _)))
        .Select(words => Array.ConvertAll(words, double.Parse));
}
