using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Elements;

internal enum Idealisation
{
    Solid,

    /// <summary>A thin body: no stress out of the plane.</summary>
    PlaneStress,

    /// <summary>A long body: no strain out of the plane.</summary>
    PlaneStrain,

    /// <summary>A ring about the y axis: x is the radius, and zz the hoop direction.</summary>
    Axisymmetric,
}

internal enum Formulation
{
    Full,

    /// <summary>One order fewer integration points. Linear cells then get hourglass control.</summary>
    Reduced,

    /// <summary>With internal modes that let a linear cell bend.</summary>
    Incompatible,
}

/// <summary>An element, by its Abaqus name. Each one conducts heat as well as it carries stress.</summary>
internal sealed record ElementType(string Name, CellShape Shape, Idealisation Idealisation, Formulation Formulation)
{
    public static IReadOnlyList<ElementType> All { get; } =
    [
        new("C3D4", CellShape.Tetra4, Idealisation.Solid, Formulation.Full),
        new("C3D6", CellShape.Wedge6, Idealisation.Solid, Formulation.Full),
        new("C3D8", CellShape.Hexa8, Idealisation.Solid, Formulation.Full),
        new("C3D8I", CellShape.Hexa8, Idealisation.Solid, Formulation.Incompatible),
        new("C3D8R", CellShape.Hexa8, Idealisation.Solid, Formulation.Reduced),
        new("C3D10", CellShape.Tetra10, Idealisation.Solid, Formulation.Full),
        new("C3D15", CellShape.Wedge15, Idealisation.Solid, Formulation.Full),
        new("C3D20", CellShape.Hexa20, Idealisation.Solid, Formulation.Full),
        new("C3D20R", CellShape.Hexa20, Idealisation.Solid, Formulation.Reduced),
        .. Plane("CPS", Idealisation.PlaneStress),
        .. Plane("CPE", Idealisation.PlaneStrain),
        .. Plane("CAX", Idealisation.Axisymmetric),
    ];

    public static ElementType? Find(string name) =>
        All.FirstOrDefault(type => type.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The element for a mesh that names none: the one of its shape that is least apt to lock.</summary>
    public static ElementType For(CellShape shape, Idealisation idealisation) => All
        .Where(type => type.Shape == shape && type.Idealisation == idealisation)
        .MaxBy(type => type.Formulation)
        ?? throw new ArgumentException($"There is no {idealisation} element of the shape {shape}.", nameof(shape));

    public override string ToString() => Name;

    private static ElementType[] Plane(string family, Idealisation idealisation) =>
    [
        new(family + "3", CellShape.Triangle3, idealisation, Formulation.Full),
        new(family + "4", CellShape.Quad4, idealisation, Formulation.Full),
        new(family + "4R", CellShape.Quad4, idealisation, Formulation.Reduced),
        new(family + "6", CellShape.Triangle6, idealisation, Formulation.Full),
        new(family + "8", CellShape.Quad8, idealisation, Formulation.Full),
        new(family + "8R", CellShape.Quad8, idealisation, Formulation.Reduced),
    ];
}
