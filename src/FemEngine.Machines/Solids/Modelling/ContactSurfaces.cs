using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Machines.Solids.Design;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Modelling;

/// <summary>A design's contact on one mesh.</summary>
internal sealed record PlacedContact(SolidContact Contact, ContactPair Pair, bool FirstIsSlave)
{
    public ContactResult In(Frame frame) => frame.Equilibrium!.Contacts.First(result => result.Name == Pair.Name);
}

/// <summary>Finds a contact's two surfaces, and chooses the one on which its pressure is interpolated.</summary>
internal static class ContactSurfaces
{
    // Moduli or cell sizes that differ by less than this factor do not decide.
    private const double Distinct = 1.5;

    /// <exception cref="DesignException">The surfaces cannot touch.</exception>
    public static PlacedContact Place(SolidModel solid, SolidContact contact)
    {
        (Surface first, Surface second) = (Find(solid, contact.First), Find(solid, contact.Second));
        if (first.Facets.Intersect(second.Facets).Any())
        {
            throw new DesignException($"{contact.Key}.between", "a face is on both sides; name two different faces");
        }

        if (double.IsInfinity(first.Modulus) && double.IsInfinity(second.Modulus))
        {
            throw new DesignException($"{contact.Key}.between", "both sides are rigid; give one a real material");
        }

        // Refinement gives both sides the same cells, and must not swap them from one mesh to the next.
        bool firstIsSlave = IsLess(first.Modulus, second.Modulus)
            ?? (solid.Design.IsAdaptive ? null : IsLess(first.CellSize, second.CellSize))
            ?? first.Area <= 1.01 * second.Area;
        (Surface slave, Surface master) = firstIsSlave ? (first, second) : (second, first);
        var pair = new ContactPair(contact.Name, slave.Facets, master.Facets)
        {
            Law = contact.Law,
            Interference = contact.Interference,
            SlidesFar = contact.SlidesFar,
        };
        return new PlacedContact(contact, pair, firstIsSlave);
    }

    private static bool? IsLess(double one, double other) =>
        Distinct * one < other ? true : Distinct * other < one ? false : null;

    private static Surface Find(SolidModel solid, ContactSide side)
    {
        Mesh mesh = solid.Mesh;
        bool IsOnAxis(Facet facet) => solid.Design.Form == SolidForm.Axisymmetric
            && mesh.Nodes(facet).All(node => mesh.Location(node).X <= Picker.Tolerance * solid.Picker.Extent);
        Facet[] facets = [.. solid.Faces(side.At, "a contact")
            .Where(facet => side.Parts.Contains(solid.Parts[facet.Block].Name) && !IsOnAxis(facet))];
        if (facets.Length == 0)
        {
            throw new DesignException(side.At.Key, $"this picks no face of the {side.Parts[0]}");
        }

        // The harmonic mean is ruled by the small cells, which lie where the mesh's maker expects contact.
        double size = facets.Length / facets.Select(mesh.Nodes)
            .Sum(nodes => 1 / mesh.Location(nodes[0]).DistanceTo(mesh.Location(nodes[1])));
        double modulus = facets.Max(facet => solid.Parts[facet.Block].Material.YoungsModulus);
        return new Surface(facets, modulus, size, new FaceSamples(solid.Drawn, facets).Area);
    }

    private sealed record Surface(Facet[] Facets, double Modulus, double CellSize, double Area);
}
