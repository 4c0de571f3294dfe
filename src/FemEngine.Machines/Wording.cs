using FemEngine.Analysis.Results;
using FemEngine.Machines.Materials;

namespace FemEngine.Machines;

/// <summary>The figures and sentences that the warnings of all machines share.</summary>
internal static class Wording
{
    private const int MostListed = 24;

    public static string Megapascals(double stress) => $"{Warning.Figure(stress, 3)} MPa";

    public static string Millimetres(double length) => $"{Warning.Figure(length, 2)} mm";

    /// <summary>In mm, without the round-off that leaves a point just off an axis.</summary>
    public static string Coordinate(double length) => Warning.Figure(Math.Round(length, 7) + 0.0, 5);

    public static string Names(string[] known) =>
        $"the names are {string.Join(", ", known.Take(MostListed))}{(known.Length > MostListed ? " and more" : "")}";

    /// <summary>The warning that a part's peak stress earns, if any.</summary>
    /// <param name="load">What the user could lower.</param>
    public static Warning[] Strength(PartMaterial material, string part, string where, double stress, string load) =>
        material.YieldStrength switch
        {
            null =>
            [
                new(Warning.StrengthUnknown, $"The material {material.Name} has no yield_strength, so nothing says "
                    + $"whether the {part} can bear {Megapascals(stress)}."),
            ],
            { } strength when stress > strength =>
            [
                new(Warning.YieldExceeded, $"The {part} will yield {where}: the stress is {Megapascals(stress)} and "
                    + $"{material.Name} yields at {Megapascals(strength)} "
                    + $"(safety factor {Warning.Figure(strength / stress, 3)}). Elastic stresses beyond yield are not "
                    + $"real ones; lower the {load} or choose a stronger material."),
            ],
            { } strength when strength > material.YoungsModulus =>
            [
                new(Warning.StrengthUnknown,
                    $"The yield strength of {material.Name}, {Megapascals(strength)}, is above "
                    + $"its modulus of {Megapascals(material.YoungsModulus)}, so the safety factor of the {part} means "
                    + "nothing. Check for a slip between MPa and GPa."),
            ],
            _ => [],
        };

    /// <summary>The warning that the plastic strain of a part that may yield earns, if any.</summary>
    public static Warning[] Flow(PartMaterial material, string part, string where, double strain)
    {
        string finding = $"The {part} will yield {where}, to a plastic strain of {Warning.Percent(strain)}";
        return material.Hardening!.AllowedStrain switch
        {
            null =>
            [
                new(Warning.PlasticLimitUnknown,
                    $"{finding}. Give {material.Name} an allowed_plastic_strain, to say whether it may."),
            ],
            { } allowed when strain > allowed =>
            [
                new(Warning.PlasticLimitExceeded, $"{finding}, and {material.Name} is allowed "
                    + $"{Warning.Percent(allowed)}. Lower the load or choose a stronger material."),
            ],
            _ => [],
        };
    }
}
