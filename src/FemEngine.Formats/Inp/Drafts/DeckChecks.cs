using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>The checks that need the whole of a deck.</summary>
internal static class DeckChecks
{
    // No solid reaches 1e9 in MPa, kPa or psi, and few parts measured in metres are this large.
    private const double LeastModulusInPascals = 1e9;
    private const double LeastSizeInMillimetres = 10;

    // A modulus in this range is a solid's in MPa, and then a density above this is in kg/m^3.
    private const double LeastModulusInMegapascals = 1e3, MostModulusInMegapascals = 1e6;
    private const double LeastDensityInKilograms = 100;

    /// <summary>
    /// Drops the lines and faces that mark boundaries. A set of them stands for its nodes from here on.
    /// </summary>
    public static void DropMarkers(DeckDraft deck)
    {
        ElementTable table = deck.ElementTable;
        Mesh mesh = deck.Layout.Mesh;
        int[] dropped = [.. Enumerable.Range(0, table.Count).Where(deck.Layout.IsDropped)];
        foreach (int element in dropped.DistinctBy(table.Group))
        {
            if (mesh.Blocks.Count == 0 || table.Kind(element).Dimension == mesh.Dimension)
            {
                deck.Findings.Fail(table.Group(element).Place, ElementKind.Refusal(table.Kind(element).Name));
            }
        }

        foreach (int element in dropped.Where(deck.Sections.ContainsKey).DistinctBy(table.Group))
        {
            deck.Findings.Fail(table.Group(element).Place, table.Kind(element).Type is null
                ? ElementKind.Refusal(table.Kind(element).Name)
                : $"{table.Kind(element).Name} elements cannot be mixed with solid ones; if they only mark a boundary, "
                    + "leave them out of the section's set");
        }

        if (dropped.Length > 0)
        {
            deck.Findings.Warn(InpWarnings.ElementsDropped, table.Group(dropped[0]).Place,
                $"{dropped.Length} lines and faces have no section; they only mark boundaries, and carry nothing");
        }

        foreach ((string name, IndexSet set) in deck.Elements.Sets.All)
        {
            if (set.Members.Length > 0 && set.Members.All(deck.Layout.IsDropped)
                && deck.Nodes.Sets.Find(null, name) is null)
            {
                deck.Nodes.OpenSet(null, name).Add(table.NodesOf(set.Members));
            }
        }
    }

    public static void CheckFlatness(DeckDraft deck)
    {
        Mesh mesh = deck.Layout.Mesh;
        if (mesh.Dimension == 2 && Extent(deck) is var extent && extent.Z > 1e-6 * extent.Length)
        {
            deck.Findings.Fail(deck.ElementTable.Group(deck.Layout.BlockElements[0][0]).Place,
                "plane elements must lie in the x-y plane, and these do not; shells are not supported, "
                    + "so mesh the volume");
        }
    }

    /// <summary>Every element needs its properties, unless it lies wholly in a rigid body.</summary>
    public static void CheckSections(DeckDraft deck)
    {
        ElementTable table = deck.ElementTable;
        ILookup<int, HashSet<int>> rigidByNode = deck.Constraints.RigidParts
            .Where(part => part.Directions.Length == 3).Select(part => part.Nodes.ToHashSet())
            .SelectMany(nodes => nodes, (nodes, node) => (nodes, node)).ToLookup(each => each.node, each => each.nodes);
        IEnumerable<int> elements = Enumerable.Range(0, table.Count);
        foreach (IGrouping<ElementGroup, int> bare in elements.Where(IsBare).GroupBy(table.Group))
        {
            int others = bare.Count() - 1;
            string keyword = bare.Key.Kind.Role == ElementRole.Spring ? "*SPRING" : "*SOLID SECTION";
            deck.Findings.Fail(table.Place(bare.First()),
                $"element {deck.Elements.Numbers[bare.First()]} has no section"
                + (others > 0 ? $", nor have {others} more of '{bare.Key.Name}'" : "")
                + $"; put it in the set of a {keyword}");
        }

        bool IsBare(int element) => table.Kind(element).Role == ElementRole.Spring
            ? !deck.Constraints.Springs.ContainsKey(element)
            : deck.Layout.CellOf(element) is not null && !deck.Sections.ContainsKey(element)
                && !rigidByNode[table.Nodes(element)[0]].Any(body => body.IsSupersetOf(table.Nodes(element).ToArray()));
    }

    public static void CheckUnits(DeckDraft deck)
    {
        Point3 extent = Extent(deck);
        double size = Math.Max(extent.X, Math.Max(extent.Y, extent.Z));
        bool usesMass = deck.History.Steps.Any(step => step.Step is FrequencyStep
            || (step.Step is StaticStep loads && loads.BodyLoads.Any(load => load.IsPerMass)));
        HashSet<string?> used = [.. deck.Layout.Sections.Select(section => section?.Material.Name)];
        foreach ((string name, MaterialDraft draft) in
            deck.Materials.All.Where(material => size >= LeastSizeInMillimetres && used.Contains(material.Name)))
        {
            if (usesMass && draft.Modulus is >= LeastModulusInMegapascals and < MostModulusInMegapascals
                && draft.Material.Density?.Rows[0][0] is >= LeastDensityInKilograms and var density)
            {
                deck.Findings.Warn(InpWarnings.SuspectUnits, deck.Places[name], FormattableString.Invariant(
                    $"the density of {name}, {density:G4}, looks like kg/m^3, and its modulus like MPa; ")
                    + "with millimetres and newtons, give it in t/mm^3, as 7.85e-9 for steel");
            }

            if (draft.Modulus >= LeastModulusInPascals)
            {
                deck.Findings.Warn(InpWarnings.SuspectUnits, deck.Places[name], FormattableString.Invariant(
                    $"the modulus of {name}, {draft.Modulus:G4}, looks like pascals, and the model's size, {size:G4}, ")
                    + "like millimetres; with millimetres and newtons, give it in MPa");
            }
        }
    }

    /// <summary>The size of the box round the cells.</summary>
    private static Point3 Extent(DeckDraft deck)
    {
        var isInCell = new bool[deck.Positions.Count];
        foreach (int[] nodes in deck.Layout.Mesh.Blocks.Select(block => block.Connectivity))
        {
            foreach (int node in nodes)
            {
                isInCell[node] = true;
            }
        }

        var least = new Point3(double.MaxValue, double.MaxValue, double.MaxValue);
        Point3 most = -least;
        for (int node = 0; node < isInCell.Length; node++)
        {
            if (isInCell[node])
            {
                (least, most) = (Point3.Min(least, deck.Positions[node]), Point3.Max(most, deck.Positions[node]));
            }
        }

        return most - least;
    }
}
