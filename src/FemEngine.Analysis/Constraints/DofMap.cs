using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Constraints;

/// <summary>
/// Expresses every degree of freedom through the unknowns that are solved for: dofs = expansion * unknowns +
/// prescribed. The dofs are x and y of each node, then x, y and the turn of each rigid part. Every unknown is a length.
/// </summary>
internal sealed class DofMap
{
    public const int RigidPartDofs = 3;

    /// <summary>The direction of a rigid part's third dof, after 0 for x and 1 for y.</summary>
    public const int Turn = 2;

    private const int Nobody = -1;

    private readonly StructuralModel model;
    private readonly int[] rigidPartOfNode;
    private readonly int[] supportOfDof;
    private readonly int[] unknownOfDof;
    private readonly List<int> dofOfUnknown;
    private readonly double[] prescribed;
    private readonly double[] rigidPartReach;

    public DofMap(StructuralModel model)
    {
        this.model = model;
        NodalDofCount = 2 * model.Mesh.NodeCount;
        prescribed = new double[NodalDofCount + RigidPartDofs * model.RigidParts.Count];
        rigidPartOfNode = Filled(model.Mesh.NodeCount);
        supportOfDof = Filled(NodalDofCount);
        unknownOfDof = Filled(DofCount);
        dofOfUnknown = new List<int>(DofCount);
        rigidPartReach = [.. model.RigidParts.Select(Reach)];
        TieRigidParts();
        ApplySupports();
        NumberUnknowns();
        Expansion = Expand();
    }

    public int NodalDofCount { get; }

    public int DofCount => prescribed.Length;

    public int UnknownCount => dofOfUnknown.Count;

    public SparseMatrix Expansion { get; }

    public ReadOnlySpan<double> Prescribed => prescribed;

    public int FirstDofOf(int rigidPart) => NodalDofCount + RigidPartDofs * rigidPart;

    /// <summary>The dof that an unknown stands for.</summary>
    public int DofOf(int unknown) => dofOfUnknown[unknown];

    /// <summary>The unknown that stands for a dof, or -1.</summary>
    public int UnknownOf(int dof) => unknownOfDof[dof];

    public (Point2 Point, int Direction) Locate(int dof)
    {
        (int part, int direction) = Math.DivRem(dof - NodalDofCount, RigidPartDofs);
        return dof < NodalDofCount ? (model.Mesh.Point(dof / 2), dof % 2) : (model.RigidParts[part].Reference, direction);
    }

    /// <summary>The first support that holds a nodal dof, or -1.</summary>
    public int SupportOf(int dof) => supportOfDof[dof];

    public bool IsHeld(int dof) => dof < NodalDofCount ? supportOfDof[dof] != Nobody : unknownOfDof[dof] == Nobody;

    /// <summary>The length that makes a dof a length: a rigid part's reach for its turn, and 1 for the rest.</summary>
    public double Lever(int dof) => dof >= NodalDofCount && (dof - NodalDofCount) % RigidPartDofs == Turn
        ? rigidPartReach[(dof - NodalDofCount) / RigidPartDofs]
        : 1;

    public double[] ToDofs(ReadOnlySpan<double> unknowns)
    {
        var dofs = new double[DofCount];
        Expansion.Multiply(unknowns, dofs);
        for (int dof = 0; dof < dofs.Length; dof++)
        {
            dofs[dof] += prescribed[dof];
        }

        return dofs;
    }

    private static int[] Filled(int length)
    {
        var owners = new int[length];
        Array.Fill(owners, Nobody);
        return owners;
    }

    private double Reach(RigidPart part)
    {
        double reach = part.Nodes.Select(node => model.Mesh.Point(node).DistanceTo(part.Reference)).DefaultIfEmpty().Max();
        return reach > 0 ? reach : throw new ModelException($"the rigid part {part.Name} has no extent; give it more nodes");
    }

    private void TieRigidParts()
    {
        for (int part = 0; part < model.RigidParts.Count; part++)
        {
            foreach (int node in model.RigidParts[part].Nodes)
            {
                if (rigidPartOfNode[node] != Nobody && rigidPartOfNode[node] != part)
                {
                    throw new ModelException($"{model.Describe(node)} is in two rigid parts, " +
                        $"{model.RigidParts[rigidPartOfNode[node]].Name} and {model.RigidParts[part].Name}; join them");
                }

                rigidPartOfNode[node] = part;
            }
        }

        for (int block = 0; block < model.Sections.Count; block++)
        {
            if (model.Sections[block] is null
                && Array.Exists(model.Mesh.Blocks[block].Connectivity, node => rigidPartOfNode[node] == Nobody))
            {
                throw new ModelException($"{model.Mesh.Blocks[block].Name} has no material and is not in a rigid part");
            }
        }
    }

    private void ApplySupports()
    {
        for (int support = 0; support < model.Supports.Count; support++)
        {
            foreach (int node in model.Supports[support].Nodes)
            {
                if (rigidPartOfNode[node] != Nobody)
                {
                    throw new ModelException($"the support {model.Supports[support].Name} holds a node of the rigid " +
                        $"part {model.RigidParts[rigidPartOfNode[node]].Name}; hold the part itself");
                }

                Hold(2 * node, support, model.Supports[support].X);
                Hold(2 * node + 1, support, model.Supports[support].Y);
            }
        }
    }

    private void Hold(int dof, int support, double? displacement)
    {
        if (displacement is not { } value)
        {
            return;
        }

        if (supportOfDof[dof] == Nobody)
        {
            (supportOfDof[dof], prescribed[dof]) = (support, value);
        }
        else if (prescribed[dof] != value)
        {
            throw new ModelException($"the supports {model.Supports[supportOfDof[dof]].Name} and " +
                $"{model.Supports[support].Name} give {model.Describe(dof / 2)} different displacements");
        }
    }

    private void NumberUnknowns()
    {
        for (int dof = 0; dof < DofCount; dof++)
        {
            (int part, int motion) = Math.DivRem(dof - NodalDofCount, RigidPartDofs);
            bool isFree = dof < NodalDofCount
                ? supportOfDof[dof] == Nobody && rigidPartOfNode[dof / 2] == Nobody
                : !model.RigidParts[part].Held.HasFlag((Motions)(1 << motion));
            if (isFree)
            {
                unknownOfDof[dof] = dofOfUnknown.Count;
                dofOfUnknown.Add(dof);
            }
        }
    }

    private SparseMatrix Expand()
    {
        var rows = new SparseMatrixBuilder(UnknownCount);
        for (int dof = 0; dof < DofCount; dof++)
        {
            AddTerm(dof, 1);
            if (dof < NodalDofCount && rigidPartOfNode[dof / 2] is var part and not Nobody)
            {
                Point2 swing = (model.Mesh.Point(dof / 2) - model.RigidParts[part].Reference).Perpendicular;
                AddTerm(FirstDofOf(part) + dof % 2, 1);
                AddTerm(FirstDofOf(part) + Turn, dof % 2 == 0 ? swing.X : swing.Y);
            }

            rows.EndRow();
        }

        return rows.Build();

        void AddTerm(int source, double coefficient)
        {
            if (unknownOfDof[source] != Nobody)
            {
                rows.Add(unknownOfDof[source], coefficient / Lever(source));
            }
        }
    }
}
