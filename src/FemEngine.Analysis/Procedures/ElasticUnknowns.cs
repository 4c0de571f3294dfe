using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Numerics.Multigrid;

namespace FemEngine.Analysis.Procedures;

/// <summary>Tells multigrid where a model's unknowns lie.</summary>
internal sealed class ElasticUnknowns : IElasticUnknowns
{
    /// <summary>
    /// The mean of an edge's ends misses a rigid turn by the middle's offset from the chord. Beyond this share of the
    /// chord, the strain of that would hide the bending of a slender part from the coarse levels.
    /// </summary>
    private const double Straight = 2e-3;

    /// <summary>More than a tie or a rigid part gives a dof, and fewer than a distributing coupling does.</summary>
    private const int MostMasters = 24;

    private readonly HashSet<int> hubs;
    private readonly Mesh mesh;
    private readonly DofMap dofs;
    private readonly (int From, int To)?[] edges;

    public ElasticUnknowns(Mesh mesh, DofMap dofs)
    {
        (this.mesh, this.dofs, edges) = (mesh, dofs, new (int, int)?[mesh.NodeCount]);
        hubs = [.. Slivers.Nodes(mesh)];
        for (int dof = 0; dof < dofs.Layout.NodalCount; dof++)
        {
            if (dofs.Expansion.Columns(dof) is { Length: > MostMasters } masters && dofs.Layout.IsInCell(dof / 3))
            {
                hubs.UnionWith(masters.ToArray().Select(master => dofs.DofOf(master) / 3));
            }
        }

        var isCorner = new bool[mesh.NodeCount];
        foreach (CellBlock block in mesh.Blocks)
        {
            NoteEdges(block, isCorner);
        }

        for (int node = 0; node < edges.Length; node++)
        {
            if (edges[node] is (int from, int to) && (isCorner[node] || IsHub(node)
                || FollowsOthers(from) || FollowsOthers(to) || !IsMidway(node, from, to)))
            {
                edges[node] = null;
            }
        }
    }

    public int DofOf(int unknown) => dofs.DofOf(unknown);

    public (int From, int To)? EdgeOf(int node) => node < edges.Length ? edges[node] : null;

    public bool IsHub(int node) => hubs.Contains(node);

    public double RigidMotion(int unknown, int motion)
    {
        int dof = dofs.DofOf(unknown);
        (int node, int direction) = dofs.Layout.DofAt(dof);

        // A coupling's slip has no rigid motion, but it is a hub, and any shapes that span it will do.
        direction = direction > Dof.TurnZ ? dof % 3 : direction;
        return motion >= Dof.TurnX && direction < Dof.TurnX
            ? Point3.Axis(motion - Dof.TurnX).Cross(mesh.Location(node) - mesh.Location(0))[direction]
            : motion == direction ? dofs.Layout.Lever(dof) : 0;
    }

    private void NoteEdges(CellBlock block, bool[] isCorner)
    {
        (int corners, (int From, int To)[] ends) = (block.Shape.CornerCount, [.. block.Shape.Edges]);
        for (int cell = 0; cell < block.CellCount; cell++)
        {
            ReadOnlySpan<int> nodes = block.Nodes(cell);
            foreach (int corner in nodes[..corners])
            {
                isCorner[corner] = true;
            }

            for (int edge = 0; edge < nodes.Length - corners; edge++)
            {
                edges[nodes[corners + edge]] = (nodes[ends[edge].From], nodes[ends[edge].To]);
            }
        }
    }

    private bool FollowsOthers(int node) => Follows(3 * node) || Follows(3 * node + 1) || Follows(3 * node + 2);

    private bool Follows(int dof) => dofs.UnknownOf(dof) < 0 && !dofs.Expansion.Columns(dof).IsEmpty;

    private bool IsMidway(int node, int from, int to)
    {
        (Point3 start, Point3 end) = (mesh.Location(from), mesh.Location(to));
        return mesh.Location(node).DistanceTo((start + end) / 2) <= Straight * start.DistanceTo(end);
    }
}
