using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Results;

/// <summary>A displaced model, from which strains and stresses follow.</summary>
/// <param name="dofs">As the layout has them.</param>
internal sealed class Deformation(FiniteElementModel model, DofLayout layout, double[] dofs, double[]? temperatures)
{
    public FiniteElementModel Model => model;

    /// <summary>Three a node, in global axes.</summary>
    public double[] Displacements { get; } = dofs.Length == layout.NodalCount ? dofs : dofs[..layout.NodalCount];

    /// <summary>By node; none if they are the initial ones.</summary>
    public double[]? Temperatures => temperatures;

    /// <summary>Whether the temperatures only set the moduli, and cause no strain.</summary>
    public bool IsModeShape { get; init; }

    /// <summary>
    /// By block, cell and point, where they depend on history; none where the displacements give them.
    /// </summary>
    public PointState[][]? Points { get; init; }

    public Point3 Displacement(int node) => Point3.Read(Displacements, node);

    /// <summary>Zero for a node that is not a reference node.</summary>
    public Point3 Turn(int referenceNode) =>
        layout.IndexOf(new Dof(referenceNode, Dof.TurnX)) is >= 0 and var first
            ? Point3.Read(dofs, first / 3)
            : default;

    /// <summary>A workspace for one thread, on a block that has a section.</summary>
    public CellReader Reader(int block) => new(new SolidCell(model, block, temperatures), this, block);
}

internal sealed class CellReader(SolidCell solid, Deformation deformation, int block)
{
    /// <summary>The material's law in the cell that was last read.</summary>
    public Hooke Law => solid.Law(0);

    /// <summary>In Abaqus's order of integration points. Valid until the next call.</summary>
    public ReadOnlySpan<PointState> At(int cell)
    {
        solid.MoveTo(cell);
        if (deformation.Points?[block] is not { } stored)
        {
            return solid.Deform(deformation.Displacements, deformation.IsModeShape);
        }

        int count = stored.Length / deformation.Model.Mesh.Blocks[block].CellCount;
        return stored.AsSpan(cell * count, count);
    }
}
