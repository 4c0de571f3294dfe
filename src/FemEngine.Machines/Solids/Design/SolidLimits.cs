using FemEngine.Machines.Materials;

namespace FemEngine.Machines.Solids.Design;

/// <summary>What an analysis needs of a design, and what it would ignore.</summary>
internal static class SolidLimits
{
    public static MaterialValues ValuesUsed(SolidDesign design)
    {
        static MaterialValues If(bool isUsed, MaterialValues values) => isUsed ? values : MaterialValues.None;
        return If(design.Analysis == SolidAnalysisKind.Static, MaterialValues.Strength)
            | If(design.Analysis == SolidAnalysisKind.Frequency, MaterialValues.Stiffness | MaterialValues.Density)
            | If(design.Loads.Any(load => load is GravityLoad or RotationLoad), MaterialValues.Density)
            | If(design.Loads.Any(load => load is TemperatureLoad), MaterialValues.Expansion)
            | If(design.Heat.Count > 0, MaterialValues.Conductivity)
            | If(design.Transient is not null, MaterialValues.Density | MaterialValues.SpecificHeat);
    }

    public static IEnumerable<DesignFault> Check(SolidDesign design)
    {
        bool isStatic = design.Analysis == SolidAnalysisKind.Static, isHeat = design.Analysis == SolidAnalysisKind.Heat;
        bool isFrequency = design.Analysis == SolidAnalysisKind.Frequency;
        TemperatureLoad[] temperatures = [.. design.Loads.OfType<TemperatureLoad>()];
        bool conducts = isHeat || (isStatic && temperatures.Any(load => load.AtOrigin is null));
        bool isIdle = design.Loads.Count == 0
            && design.Supports.SelectMany(support => support.Movements).All(held => held.Value == 0);
        string ignored =
            $"a {(isHeat ? "heat" : isStatic ? "static" : "frequency")} analysis would ignore this; remove it";
        (bool IsBroken, string Key, string Message)[] rules =
        [
            (design.Parts.Count == 0, "parts", "there is no part; add one, with its material and outline"),
            (design.Parts.DistinctBy(part => part.Name.ToUpperInvariant()).Count() < design.Parts.Count, "parts",
                "two parts' names differ only in letter case; rename one"),
            (design.Angle > Math.Tau * (1 + 1e-9), "angle", "it must be at most 360 deg"),
            (!isStatic && design.Loads.Count > 0, "loads", $"{ignored}, or write 'analysis: static'"),
            (isHeat && design.Supports.Count > 0, "supports", $"{ignored}, or write 'analysis: static'"),
            (isFrequency && design.Probes.Count > 0, "probes", ignored),
            (!isFrequency && design.Modes > 0, "modes", $"{ignored}, or write 'analysis: frequency'"),
            (!conducts && design.Heat.Count > 0, "heat", $"{ignored}, write 'analysis: heat', or for thermal stress "
                + "add the load {temperature: solved, stress_free: 20 degC}"),
            (!conducts && design.Heat.Count == 0 && design.Transient is not null, "transient",
                "only heat conduction can be transient; remove this"),
            (conducts && design.Heat.Count == 0, "heat", "nothing gives the temperatures; add this list"),
            (isStatic && isIdle && design.Heat.Count == 0 && design.Modes == 0, "loads",
                "nothing loads the parts; add a load, or a support that moves"),
            (temperatures.Length > 1, temperatures.LastOrDefault()?.Key ?? "",
                "the parts already have a temperature; keep one"),
        ];
        return rules.Where(rule => rule.IsBroken).Select(rule => new DesignFault(rule.Key, rule.Message));
    }
}
