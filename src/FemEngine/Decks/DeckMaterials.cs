using FemEngine.Decks.Units;
using FemEngine.Formats.Text;
using FemEngine.Machines.Materials;

namespace FemEngine.Decks;

/// <summary>The library's materials, with a deck's <c>materials</c> section laid over them.</summary>
internal sealed class DeckMaterials
{
    public const string ModulusKey = "youngs_modulus";
    public const string RatioKey = "poissons_ratio";
    public const string StrengthKey = "yield_strength";

    private readonly OrderedDictionary<string, PartMaterial> defined = new(StringComparer.OrdinalIgnoreCase);
    private readonly bool isUnreadable;

    public DeckMaterials(DeckValue? section)
    {
        IReadOnlyList<(string Name, DeckValue Value)>? entries = section is null ? [] : section.Named();
        isUnreadable = entries is null;
        foreach ((string name, DeckValue value) in entries ?? [])
        {
            PartMaterial? builtIn = MaterialLibrary.Find(name);
            if (IsRigid(name))
            {
                value.Report("'rigid' is reserved for parts that do not deform; give this material another name");
            }
            else if (!defined.TryAdd(builtIn?.Name ?? name, Read(name, builtIn, value)))
            {
                value.Report("this material is already defined above, under another spelling; keep one");
            }
        }
    }

    /// <summary>The material that a value names. After an error it is a stand-in with no properties.</summary>
    public PartMaterial Find(DeckValue value)
    {
        string? name = value.Name();
        if (name is not null && Lookup(name) is { } material)
        {
            return material;
        }

        if (name is not null && !isUnreadable)
        {
            string[] known = [.. defined.Keys.Union(MaterialLibrary.All.Select(builtIn => builtIn.Name)), "rigid"];
            value.Report($"unknown material {Spelling.Quote(name)}, which is neither in the library nor under "
                + $"'materials'; {Spelling.Suggest(name, known)}");
        }

        return new PartMaterial(name ?? "", double.NaN, double.NaN);
    }

    private static bool IsRigid(string name) =>
        name.Equals(PartMaterial.Rigid.Name, StringComparison.OrdinalIgnoreCase);

    private static double Ratio(DeckValue value) => value.Between(-1, 0.5);

    private static PartMaterial Read(string name, PartMaterial? builtIn, DeckValue value)
    {
        DeckSection section = value.Section(ModulusKey, RatioKey, StrengthKey);
        return builtIn is null ? New(name, section) : Changed(builtIn, section);
    }

    private static PartMaterial New(string name, DeckSection section)
    {
        const string Advice = "add it, since this material is not in the library";
        return new PartMaterial(
            name,
            section.Required(ModulusKey, Advice).Positive(Dimensions.Stress),
            Ratio(section.Required(RatioKey, Advice)),
            section.Optional(StrengthKey)?.Positive(Dimensions.Stress));
    }

    private static PartMaterial Changed(PartMaterial builtIn, DeckSection section)
    {
        double? modulus = section.Optional(ModulusKey)?.Positive(Dimensions.Stress);
        double? ratio = section.Optional(RatioKey) is { } given ? Ratio(given) : null;
        double? strength = section.Optional(StrengthKey)?.Positive(Dimensions.Stress);
        return builtIn with
        {
            YoungsModulus = modulus ?? builtIn.YoungsModulus,
            PoissonsRatio = ratio ?? builtIn.PoissonsRatio,
            YieldStrength = strength ?? builtIn.YieldStrength,
            Typical = (modulus is null ? MaterialValues.YoungsModulus : MaterialValues.None)
                | (ratio is null ? MaterialValues.PoissonsRatio : MaterialValues.None)
                | (strength is null ? MaterialValues.YieldStrength : MaterialValues.None),
        };
    }

    private PartMaterial? Lookup(string name)
    {
        PartMaterial? builtIn = IsRigid(name) ? PartMaterial.Rigid : MaterialLibrary.Find(name);
        return defined.TryGetValue(builtIn?.Name ?? name, out PartMaterial? own) ? own : builtIn;
    }
}
