using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sweeping;

namespace FemEngine.Machines.Solids.Design;

internal enum SolidCells
{
    Wedges,
    Tetrahedra,
    Hexahedra,
}

/// <summary>How the first mesh is made. What is not given follows from the parts' sizes.</summary>
internal sealed record MeshPlan
{
    /// <summary>Gives a mesh from a file, in mm, in place of the outlines. A CAD file takes long.</summary>
    public Func<CancellationToken, Mesh>? Imported { get; init; }

    public double? Size { get; init; }

    public IReadOnlyList<LocalSize> Refinements { get; init; } = [];

    public SolidCells Cells { get; init; }

    public int? Layers { get; init; }

    /// <summary>The thickest layer over the thinnest.</summary>
    public double LayerRatio { get; init; } = 1;

    /// <summary>Where the layers are thinnest.</summary>
    public Grading Thinnest { get; init; }

    public int MaxPasses { get; init; } = 12;
}

/// <param name="At">Named edges, or a point of the outlines' plane.</param>
internal sealed record LocalSize(Selector At, double Size);
