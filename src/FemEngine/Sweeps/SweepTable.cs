using System.Globalization;
using FemEngine.Formats.Csv;

namespace FemEngine.Sweeps;

/// <summary>A row for each case: its values, its verdict, the chosen figures, and the rest of its summary.</summary>
/// <param name="Shown">Paths in a summary, which may hold a <c>*</c>.</param>
internal sealed record SweepTable(SweepPlan Plan, Variation Variation, CaseOutcome[] Outcomes, string[] Shown)
{
    public const string FileName = "results.csv";

    // As many as a spreadsheet shows, with room for the first ones.
    private const int MostNumbers = 16_000;

    private static string[] Headlines =>
    [
        "verdict.least_safety_factor", "positions.*.ring_pins.*.force_N", "positions.*.output_pins.*.force_N",
        "steps.*.extremes.von_mises_MPa.max", "steps.*.natural_frequencies_Hz.0", "fatigue.life_cycles",
        "face.peak_temperature_C", "probes.*.temperature_C", "motor.peak_torque_Nm", "links.*.peak_torque_Nm",
        "inputs.*.peak_torque_Nm", "joints.*.peak_force_N", "stages.*.ring_diameter_mm", "stages.*.hertz_pressure_MPa",
        "least_buckling_factor",
    ];

    /// <summary>The usual figures of the deck's kind, or else the first few that change.</summary>
    public static string[] Usual(CaseOutcome[] outcomes)
    {
        CaseOutcome[] solved = Array.FindAll(outcomes, outcome => outcome.IsSolved);
        string[] usual = Array.FindAll(Headlines, path => solved.Any(outcome => outcome.Find(path) is not null));
        bool Changes(string path) => solved.Any(other => other.Find(path) != solved[0].Find(path));
        return usual.Length > 0 || solved.Length == 0 ? usual : [.. solved[0].Numbers.Keys.Where(Changes).Take(3)];
    }

    /// <summary>A case's, from the sweep's own.</summary>
    public string FolderOf(int index) => $"{SweepPlan.CasesFolder}/{Plan.Cases[index].Name}";

    public void Write(Stream stream)
    {
        string[] rest =
            [.. Outcomes.SelectMany(outcome => outcome.Numbers.Keys).Distinct().Except(Shown).Take(MostNumbers)];
        IEnumerable<string[]> rows = Outcomes.Select((outcome, index) => (string[])
        [
            Digits(index), .. Variation.Rows[index], outcome.Status, .. Shown.Select(outcome.Find).Select(Digits),
            string.Join(' ', outcome.Warnings), outcome.Message, FolderOf(index),
            .. rest.Select(path => Digits(outcome.Numbers.TryGetValue(path, out double value) ? value : null)),
        ]);
        string[] header = ["case", .. Variation.Keys, "status", .. Shown, "warnings", "message", "folder", .. rest];
        TableCsv.WriteRows(stream, rows.Prepend(header));
    }

    private static string Digits(double? number) => number?.ToString("G12", CultureInfo.InvariantCulture) ?? "";
}
