using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Constraints;

internal enum Field
{
    Displacement,
    Temperature,
}

/// <summary>
/// Where each dof of one field stands in a vector: a temperature a node, or three displacements a node followed by
/// three turns for each reference node and the slips of any <see cref="CouplingPatches"/>. A dof that no cell, spring
/// or constraint uses is inactive, and stays zero.
/// </summary>
internal sealed class DofLayout
{
    // The direction of a slip, which is none of a node's: no rigid motion changes it.
    private const int Slip = Dof.Temperature + 1;

    private readonly FiniteElementModel model;
    private readonly bool[] inCell;
    private readonly Dictionary<int, int> nodeOfSlip = [];
    private readonly Dictionary<int, int> firstTurnOfNode = [];
    private readonly Dictionary<int, (int ReferenceNode, double Reach)> turns = [];
    private bool[] active;
    private int leastTurn = int.MaxValue;

    public DofLayout(FiniteElementModel model, Field field)
    {
        (this.model, Field) = (model, field);
        (PerNode, PerCellNode) = field == Field.Temperature ? (1, 1) : (3, model.Mesh.Dimension);
        Count = NodalCount;
        if (field == Field.Displacement)
        {
            AddReferenceNodes();
        }

        (inCell, active) = (new bool[model.Mesh.NodeCount], new bool[Count]);
        foreach (CellBlock block in model.Mesh.Blocks)
        {
            foreach (int node in block.Connectivity)
            {
                inCell[node] = true;
                active.AsSpan(PerNode * node, PerCellNode).Fill(true);
            }
        }
    }

    public Field Field { get; }

    public int PerNode { get; }

    /// <summary>How many of a node's dofs a cell uses.</summary>
    public int PerCellNode { get; }

    public int NodalCount => PerNode * model.Mesh.NodeCount;

    public int Count { get; private set; }

    public bool IsInCell(int node) => inCell[node];

    public bool IsActive(int index) => active[index];

    /// <summary>Brings a dof into use, unless it is a plane cell's z. Returns whether it is active.</summary>
    public bool Activate(int index) =>
        active[index] |= index >= NodalCount || !inCell[index / PerNode];

    /// <summary>Appends dofs that belong to a reference node's coupling, and returns the first.</summary>
    public int AddSlips(int reference, int count)
    {
        for (int i = 0; i < count; i++)
        {
            nodeOfSlip[Count++] = reference;
        }

        Array.Resize(ref active, Count);
        return Count - count;
    }

    public bool Belongs(int direction) => direction == Dof.Temperature == (Field == Field.Temperature);

    /// <summary>A dof in global axes, or -1 if this field has no such dof.</summary>
    public int IndexOf(Dof dof) => dof.Direction switch
    {
        _ when !Belongs(dof.Direction) => -1,
        Dof.Temperature => dof.Node,
        < Dof.TurnX => 3 * dof.Node + dof.Direction,
        _ => firstTurnOfNode.TryGetValue(dof.Node, out int first) ? first + dof.Direction - Dof.TurnX : -1,
    };

    /// <summary>The global dof at an index. A rotation node's dofs are given as their reference node's turns.</summary>
    public Dof DofAt(int index) => Field == Field.Temperature ? new(index, Dof.Temperature)
        : nodeOfSlip.TryGetValue(index, out int reference) ? new(reference, Slip)
        : turns.TryGetValue(index / 3, out (int Node, double) turn) ? new(turn.Node, Dof.TurnX + index % 3)
        : new(index / 3, index % 3);

    /// <summary>The length that makes a dof a length: its part's reach for a turn, and 1 for the rest.</summary>
    public double Lever(int index) =>
        index >= leastTurn && turns.TryGetValue(index / 3, out (int, double Reach) turn) ? turn.Reach : 1;

    /// <summary>The furthest that a motion moves any dof, as a length. NaN if any of it is.</summary>
    public double Reach(double[] motion)
    {
        double reach = 0;
        for (int index = 0; index < motion.Length; index++)
        {
            reach = Math.Max(reach, Math.Abs(motion[index]) * Lever(index));
        }

        return reach;
    }

    /// <summary>A dof in its node's own axes, or in others, as a sum of global ones. Empty if there is none.</summary>
    public Term[] Resolve(Dof dof, CoordinateSystem? axes = null)
    {
        int index = IndexOf(dof);
        axes ??= model.NodeSystems.GetValueOrDefault(dof.Node);
        if (index < 0 || axes is null || Field == Field.Temperature)
        {
            return index < 0 ? [] : [new Term(index, 1)];
        }

        return Along(index - index % 3, axes.At(model.Mesh.Location(dof.Node))[index % 3]);
    }

    /// <summary>The part of three consecutive dofs that lies along a direction.</summary>
    public static Term[] Along(int first, Point3 direction)
    {
        Span<Term> terms = stackalloc Term[3];
        (int count, double negligible) = (0, 1e-14 * direction.Length);
        for (int axis = 0; axis < 3; axis++)
        {
            if (Math.Abs(direction[axis]) > negligible)
            {
                terms[count++] = new Term(first + axis, direction[axis]);
            }
        }

        return [.. terms[..count]];
    }

    private void AddReferenceNodes()
    {
        foreach (RigidPart part in model.RigidParts)
        {
            AddTurns(part.ReferenceNode, part.Nodes, part.RotationNode);
        }

        foreach (DistributingCoupling coupling in model.Couplings)
        {
            AddTurns(coupling.ReferenceNode, coupling.Nodes, null);
        }
    }

    private void AddTurns(int reference, int[] nodes, int? rotationNode)
    {
        if (firstTurnOfNode.TryAdd(reference, 3 * rotationNode ?? Count) && rotationNode is null)
        {
            Count += 3;
        }

        double reach = 0;
        foreach (int node in nodes)
        {
            reach = Math.Max(reach, model.Mesh.Location(node).DistanceTo(model.Mesh.Location(reference)));
        }

        turns.TryAdd(firstTurnOfNode[reference] / 3, (reference, reach > 0 ? reach : 1));
        leastTurn = Math.Min(leastTurn, firstTurnOfNode[reference]);
    }
}
