using FemEngine.Machines.Materials;

namespace FemEngine.Decks.Kinds;

/// <summary>Refuses a deck's materials if their properties are far from those of any real one.</summary>
internal static class MaterialRanges
{
    // In the engine's units, and then in words. They leave room for a part that is made all but rigid, or weightless.
    private static readonly Dictionary<MaterialValues, (double Least, double Most, string Words)> Ranges = new()
    {
        [MaterialValues.YoungsModulus] = (0.999e-6, 1.001e10, "from 1 Pa to 1e7 GPa"),
        [MaterialValues.Density] = (0.999e-21, 1.001e-6, "from 1e-9 to 1e6 kg/m^3"),
        [MaterialValues.Expansion] = (-0.1, 0.1, "within 0.1 /K"),
        [MaterialValues.Conductivity] = (1e-6, 1e9, "from 1e-6 to 1e9 W/(m*K)"),
        [MaterialValues.SpecificHeat] = (1, 1e15, "from 1e-6 to 1e9 J/(kg*K)"),
    };

    /// <summary>The library, with the deck's own <c>materials</c> laid over it.</summary>
    public static DeckMaterials Materials(this DeckSection deck, MaterialValues used, bool takesHardening = false)
    {
        DeckValue? given = deck.Optional("materials");
        var materials = new DeckMaterials(given, used, takesHardening);
        foreach ((_, DeckValue material) in given?.Named() ?? [])
        {
            foreach (MaterialKey key in MaterialKey.All)
            {
                if (Ranges.TryGetValue(key.Value, out var range)
                    && (material.Node as Syntax.MapNode)?.Find(key.Name) is { } entry)
                {
                    DeckValue value = material.Child(entry);
                    value.Within(key.Read(value), range.Least, range.Most, range.Words);
                }
            }
        }

        return materials;
    }
}
