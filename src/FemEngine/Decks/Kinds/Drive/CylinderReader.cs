using FemEngine.Decks.Units;
using FemEngine.Machines.Drives;
using FemEngine.Machines.Materials;

namespace FemEngine.Decks.Kinds.Drive;

/// <summary>Reads shafts and discs, and keeps the materials that they use.</summary>
internal sealed class CylinderReader(DeckMaterials library)
{
    private readonly List<PartMaterial> used = [];

    public PartMaterial[] Materials => [.. used.DistinctBy(material => material.Name)];

    /// <summary>One cylinder, or a list of them in a row.</summary>
    public Cylinder[] Read(DeckValue value) => [.. value.OneOrMore().Select(ReadOne)];

    private Cylinder ReadOne(DeckValue value)
    {
        DeckSection section = value.Section("diameter", "bore", "length", "material");
        double diameter = section.Required("diameter").Length();
        double bore = section.Optional("bore")?.NotNegative(Dimensions.Length) ?? 0;
        section.RefuseIf(bore >= diameter, "the bore must be less than the diameter", "bore");
        PartMaterial material = library.Find(section.Required("material"));
        section.RefuseIf(material.IsRigid, "name a real material; for a rigid link write 'rigid: true'", "material");
        used.Add(material);
        return new(diameter, bore, section.Required("length").Length(), material);
    }
}
