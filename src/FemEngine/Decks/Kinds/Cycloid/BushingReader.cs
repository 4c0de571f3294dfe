using FemEngine.Decks.Units;
using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Materials;

namespace FemEngine.Decks.Kinds.Cycloid;

/// <summary>Reads a pin's or a journal's <c>bushing</c>.</summary>
internal static class BushingReader
{
    private static readonly Dimension Pv = new("a pressure times a speed", ["MPa*m/s", "psi*ft/min"],
    [
        new("MPa*m/s N/mm^2*m/s МПа*м/с", value => 1000 * value), new("MPa*mm/s", value => value),
        new("psi*ft/min psi*fpm", value => 0.006894757293168361 * 5.08 * value),
    ]);

    public static Bushing? Read(DeckSection shaft, DeckMaterials materials)
    {
        if (shaft.OptionalSection(
            "bushing", "outer_diameter", "material", "fit", "interference", "clearance", "pv_limit")
            is not { } bushing)
        {
            return null;
        }

        PartMaterial material = materials.Find(bushing.Required("material"));
        BushingFit fit = bushing.Optional("fit")?.Choice("bonded", "pressed", "free") switch
        {
            "pressed" => BushingFit.Pressed,
            "free" => BushingFit.Free,
            _ => BushingFit.Bonded,
        };
        bushing.RefuseIf(
            fit != BushingFit.Pressed, "only a pressed bushing has this; add 'fit: pressed'", "interference");
        bushing.RefuseIf(fit != BushingFit.Free, "only a free bushing has this; add 'fit: free'", "clearance");
        return new(bushing.Required("outer_diameter").Length() / 2, material)
        {
            Fit = fit,
            Clearance = fit switch
            {
                BushingFit.Pressed => -bushing.Required("interference").Length() / 2,
                BushingFit.Free => (bushing.Optional("clearance")?.NotNegative(Dimensions.Length) ?? 0) / 2,
                _ => 0,
            },
            PvLimit = bushing.Optional("pv_limit")?.Positive(Pv) ?? DryLimit(material.Name),
        };
    }

    // The Tribology Handbook's: filled PTFE, and the low end for filled thermoplastics.
    private static double? DryLimit(string material) => material.ToUpperInvariant() switch
    {
        "PTFE" => 350,
        "PA6" or "POM" or "PPS" or "PLA" => 35,
        _ => null,
    };
}
