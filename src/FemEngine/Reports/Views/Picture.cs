using System.Numerics;
using FemEngine.Analysis.Results;

namespace FemEngine.Reports.Views;

/// <summary>One stop of the viewer's slider: a position, a mode or an instant.</summary>
/// <param name="LengthUnit">Empty if the deck names none.</param>
internal sealed record Picture(string Label, Skin Skin, string LengthUnit, IReadOnlyList<PackedField> Fields)
{
    /// <summary>When there are too many pictures, those of least rank go.</summary>
    public int Rank { get; init; }

    /// <summary>The viewer opens on the last picture that leads, and that one is kept before all others.</summary>
    public bool Leads { get; init; }

    /// <summary>Whether it is a mode, whose size is arbitrary.</summary>
    public bool IsShape { get; init; }

    /// <summary>Whether its parts hardly move, so that its displacements are a detail.</summary>
    public bool IsStill { get; init; }

    /// <summary>Whether a field is among the first things to go from a report that is too large.</summary>
    public bool IsDetail(PackedField field) => field.Components > 1 && (IsStill || field.Name != "displacement");

    /// <summary>Ranks a series so that it thins evenly: first every second one goes, then every second again.</summary>
    public static int RankInSeries(int index) => BitOperations.TrailingZeroCount(index);

    public static Picture Of(string label, FieldSet fields) =>
        Of(label, new Skin(fields.Mesh), fields.Fields, hasUnits: true);

    /// <param name="hasUnits">Whether the fields are in mm, N, MPa, degrees C and mW.</param>
    public static Picture Of(string label, Skin skin, IEnumerable<NodalField> fields, bool hasUnits)
    {
        PackedField Packed(NodalField field) => PackedField.Of(
            field, skin, hasUnits ? UnitOf(field.Name) : "", hasUnits && field.Name == "heat_flux" ? 1e3 : 1);
        return new(label, skin, hasUnits ? "mm" : "", [.. fields.Select(Packed)]);
    }

    private static string UnitOf(string field) => field switch
    {
        "displacement" or "contact_gap" or "contact_slip" => "mm",
        "von_mises" or "stress" or "contact_pressure" or "contact_shear" or "stress_amplitude" or "mean_stress" =>
            "MPa",
        "temperature" or "liebmann_temperature" => "°C",
        "difference_from_ungrooved" => "K",
        "heat_flux" => "W/m²",
        "life" => "cycles",
        _ => "",
    };
}
