using FemEngine.Machines.Materials;
using Rule = (bool IsBroken, string Key, string Message);

namespace FemEngine.Machines.Solids.Design;

/// <summary>What an analysis needs of a design, and what it would ignore.</summary>
internal static class SolidLimits
{
    // Each is sought over the whole surface, on every mesh.
    private const int MostPlaces = 5000, MostRepeats = 20_000;

    // The fields of each are kept.
    private const int MostIncrements = 20_000;

    public static MaterialValues ValuesUsed(SolidDesign design)
    {
        static MaterialValues If(bool isUsed, MaterialValues values) => isUsed ? values : MaterialValues.None;
        return If(design.FindsStress, MaterialValues.Strength)
            | If(design.Analysis == SolidAnalysisKind.Frequency, MaterialValues.Stiffness | MaterialValues.Density)
            | If(design.AllLoads.Any(load => load is GravityLoad or RotationLoad), MaterialValues.Density)
            | If(design.AllLoads.Any(load => load is TemperatureLoad), MaterialValues.Expansion)
            | If(design.Heat.Count > 0, MaterialValues.Conductivity)
            | If(design.Transient is not null, MaterialValues.Density | MaterialValues.SpecificHeat);
    }

    public static IEnumerable<DesignFault> Check(SolidDesign design) =>
        from rule in OfParts(design).Concat(OfAnalysis(design)).Concat(OfNonlinear(design)).Concat(OfHeating(design))
            .Concat(OfAmounts(design))
        where rule.IsBroken
        select new DesignFault(rule.Key, rule.Message);

    private static string Ignored(SolidDesign design) => "a " + design.Analysis switch
    {
        SolidAnalysisKind.Heat => "heat analysis",
        SolidAnalysisKind.Static => "static analysis",
        SolidAnalysisKind.Buckling => "buckling analysis",
        _ => design.FindsStress ? "frequency analysis" : "frequency analysis without loads",
    } + " would ignore this; remove it";

    private static Rule[] OfParts(SolidDesign design) =>
    [
        (design.Parts.Count == 0, "parts", "there is no part; add one, with its material and outline"),
        (design.Parts.DistinctBy(part => part.Name.ToUpperInvariant()).Count() < design.Parts.Count, "parts",
            "two parts' names differ only in letter case; rename one"),
        (design.Angle > Math.Tau * (1 + 1e-9), "angle", "it must be at most 360 deg"),
        .. design.Parts.Where(part => part.Material.IsRigid).SelectMany(part => new Rule[]
        {
            (!design.ElasticParts.Any(), $"{part.Key}.material", "every part is rigid; give one a real material"),
            (design.Heat.Count > 0, $"{part.Key}.material", "a rigid part conducts no heat; give it a real material"),
            (part.InitialStress is not null, $"{part.Key}.initial_stress", "a rigid part has no stress; remove this"),
        }),
        .. design.Contacts.GroupBy(contact => contact.Name).Select(Rule (same) =>
            (same.Count() > 1, same.Last().Key, "another contact has the same name; give this one its own")),
    ];

    private static Rule[] OfAmounts(SolidDesign design)
    {
        int places = 0;
        Selector? excess = design.Selectors.Concat(design.Mesh.Refinements.Select(local => local.At))
            .FirstOrDefault(selector => (places += Math.Max(1, selector.Names.Count)) > MostPlaces);
        return
        [
            (excess is not null, excess?.Key ?? "",
                $"a deck may pick at most {MostPlaces} places; give many faces one name, or pick them by position"),
            (design.Steps.Count * (design.Supports.Count + design.Loads.Count) > MostRepeats, "steps",
                "the deck's own supports and loads act in every step, and their number times that of the steps may be "
                + $"at most {MostRepeats}; give many faces one name, or take fewer steps"),
            (design.Steps.Sum(step => step.Increments ?? design.Increments) > MostIncrements, "steps",
                $"together the steps may ask for at most {MostIncrements} increments; lower 'increments'"),
        ];
    }

    private static Rule[] OfAnalysis(SolidDesign design)
    {
        bool isHeat = design.Analysis == SolidAnalysisKind.Heat;
        bool isIdle = design.FindsStress && !design.IsLoaded;
        bool hasModes = design.Analysis is SolidAnalysisKind.Frequency or SolidAnalysisKind.Buckling;
        string ignored = Ignored(design);
        return
        [
            (isHeat && design.Loads.Count > 0, "loads", $"{ignored}, or write 'analysis: static'"),
            (isHeat && design.Supports.Count > 0, "supports", $"{ignored}, or write 'analysis: static'"),
            (!isHeat && !design.FindsStress && design.Probes.Count > 0, "probes", ignored),
            (!hasModes && design.Modes > 0, "modes", $"{ignored}, or write 'analysis: frequency'"),
            (isIdle && design.Heat.Count == 0 && (hasModes || design.Modes == 0), "loads",
                "nothing loads the parts; add a load, or a support that moves"),
        ];
    }

    private static IEnumerable<Rule> OfNonlinear(SolidDesign design)
    {
        (bool IsGiven, string Key)[] keys =
        [
            (design.Contacts.Count > 0, "contacts"),
            (design.Steps.Count > 0, "steps"),
            (design.IsLargeDisplacement, "large_displacement"),
            .. design.Parts.Select(part => (part.InitialStress is not null, $"{part.Key}.initial_stress")),
        ];
        (bool isRefused, string reason) = design.Analysis == SolidAnalysisKind.Buckling
            ? (true, "a buckling analysis is linear, and cannot take this; write 'analysis: static' and "
                + "'large_displacement: true' to follow the parts as they buckle")
            : (!design.FindsStress, Ignored(design));
        const string Linear = "a linear analysis is solved at once; remove this, or add 'large_displacement: true'";
        return keys.Select(Rule (each) => (each.IsGiven && isRefused, each.Key, reason))
            .Append((!design.IsNonlinear && design.Increments is not null, "increments", Linear))
            .Concat(design.Steps.Select(Rule (step, i) => (!design.IsNonlinear && step.Increments is not null,
                FormattableString.Invariant($"steps.{i}.increments"), Linear)));
    }

    private static Rule[] OfHeating(SolidDesign design)
    {
        TemperatureLoad[] temperatures = [.. design.AllLoads.OfType<TemperatureLoad>()];
        bool conducts = design.Analysis == SolidAnalysisKind.Heat || temperatures.Any(load => load.AtOrigin is null);
        return
        [
            (!conducts && design.Heat.Count > 0, "heat", $"{Ignored(design)}, write 'analysis: heat', or for thermal "
                + "stress add the load {temperature: solved, stress_free: 20 degC}"),
            (!conducts && design.Heat.Count == 0 && design.Transient is not null, "transient",
                "only heat conduction can be transient; remove this"),
            (conducts && design.Heat.Count == 0, "heat", "nothing gives the temperatures; add this list"),
            .. design.Stages.SelectMany(step => design.Loads.Concat(step.Loads).OfType<TemperatureLoad>().Skip(1))
                .Distinct().Select(Rule (load) => (true, load.Key, "the parts already have a temperature; keep one")),
            .. design.Steps.SelectMany(step => step.Loads).OfType<TemperatureLoad>().SelectMany(load => new Rule[]
            {
                (load.AtOrigin is null, load.Key, "a solved temperature acts in every step; move it to 'loads'"),
                (load.StressFree != temperatures[0].StressFree, $"{load.Key}.stress_free",
                    "this must be the same in every step"),
            }),
            .. temperatures.Select(Rule (load) => (
                load.AtOrigin is null && design.Analysis == SolidAnalysisKind.Buckling, load.Key,
                "a buckling analysis cannot take a solved temperature; give its value and gradient")),
        ];
    }
}
