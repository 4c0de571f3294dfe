using FemEngine.Formats.Text;
using FemEngine.Machines.Materials;

namespace FemEngine.Decks;

/// <summary>The library's materials, with a deck's <c>materials</c> section laid over them.</summary>
internal sealed class DeckMaterials
{
    private readonly OrderedDictionary<string, PartMaterial> defined = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, DeckSection> uncheckedSections = new(StringComparer.OrdinalIgnoreCase);
    private readonly bool isUnreadable;
    private readonly MaterialValues used;
    private readonly bool takesHardening;

    /// <param name="used">What the analysis uses. A part's material needs all but the yield strength.</param>
    /// <param name="takesHardening">Whether this kind of deck knows plasticity.</param>
    public DeckMaterials(DeckValue? section, MaterialValues used, bool takesHardening = false)
    {
        (this.used, this.takesHardening) = (used, takesHardening);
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
            RequireValues(name);
            return material.IsRigid ? material : material.Keeping(used);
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

    private PartMaterial Read(string name, PartMaterial? builtIn, DeckValue value)
    {
        DeckSection section =
            value.Section([.. MaterialKey.All.Select(key => key.Name), .. takesHardening ? HardeningReader.Keys : []]);
        PartMaterial material = builtIn ?? new PartMaterial(name, double.NaN, double.NaN);
        foreach (MaterialKey key in MaterialKey.All)
        {
            material = section.Optional(key.Name) is { } given ? material.With(key.Value, key.Read(given)) : material;
        }

        if (builtIn is null)
        {
            uncheckedSections[name] = section;
        }

        return takesHardening ? HardeningReader.Read(section, material) : material;
    }

    // A material that no part uses may lack what this analysis needs.
    private void RequireValues(string name)
    {
        if (!uncheckedSections.Remove(name, out DeckSection? section))
        {
            return;
        }

        foreach (MaterialKey key in MaterialKey.All
            .Where(key => used.HasFlag(key.Value) && key.Value != MaterialValues.YieldStrength))
        {
            section.Required(key.Name, "add it, since this material is not in the library");
        }
    }

    private PartMaterial? Lookup(string name)
    {
        PartMaterial? builtIn = IsRigid(name) ? PartMaterial.Rigid : MaterialLibrary.Find(name);
        return defined.TryGetValue(builtIn?.Name ?? name, out PartMaterial? own) ? own : builtIn;
    }
}
