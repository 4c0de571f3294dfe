using FemEngine.Numerics;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.FiniteDifference;

/// <summary>
/// A network as a linear system. The unknowns are the free nodes' temperatures above the walls' reference, so that
/// round-off goes with the temperatures' range and not with their level.
/// </summary>
internal sealed class GridEquations
{
    private readonly HeatNetwork network;
    private readonly int[] unknownOf;

    /// <exception cref="NoSolutionException">Some region has no way to lose heat.</exception>
    public GridEquations(HeatNetwork network)
    {
        this.network = network;
        RequireSinks();
        Nodes = [.. GridDissection.Order(network.Grid).Where(network.Walls.IsFree)];
        unknownOf = new int[network.Grid.NodeCount];
        Array.Fill(unknownOf, CutGrid.None);
        Loads = new double[Nodes.Length];
        for (int unknown = 0; unknown < Nodes.Length; unknown++)
        {
            (unknownOf[Nodes[unknown]], Loads[unknown]) = (unknown, network.Sources[Nodes[unknown]]);
        }

        Matrix = EmptyMatrix();
        Assemble();
    }

    /// <summary>The node of each unknown. They are in the order of elimination.</summary>
    public int[] Nodes { get; }

    public SymmetricMatrix Matrix { get; }

    public double[] Loads { get; }

    /// <exception cref="NoSolutionException">Round-off or overflow leaves no answer.</exception>
    public GridField Solve(ParallelOptions parallel)
    {
        double[] excess = [.. Loads], temperatures = [.. network.Walls.Held];
        if (excess.Length > 0)
        {
            using CholeskyFactor factor = Factor(parallel);
            factor.Solve(excess);
        }

        for (int unknown = 0; unknown < Nodes.Length; unknown++)
        {
            temperatures[Nodes[unknown]] = network.Walls.Reference + excess[unknown];
        }

        return Array.TrueForAll(temperatures, double.IsFinite)
            ? new GridField(network, temperatures)
            : throw new NoSolutionException("the temperatures overflow; check the sizes of the heat loads");
    }

    private CholeskyFactor Factor(ParallelOptions parallel)
    {
        try
        {
            return CholeskyAnalysis.Of(Matrix, parallel, OrderingMethod.Natural).Factor(Matrix, parallel);
        }
        catch (NotPositiveDefiniteException failure)
        {
            throw new NoSolutionException(
                "the cooling is so weak beside the conduction that the heat has next to nowhere to go; "
                + "check the convection, the conductivities and their units", failure);
        }
    }

    // A singular matrix's last pivot is round-off, which may pass for a true one, so this is not left to the factor.
    private void RequireSinks()
    {
        var bodies = new DisjointSets(network.Grid.Problem.Regions.Count);
        foreach (IGrouping<int, WallPatch> meeting in network.Walls.Patches.GroupBy(patch => patch.Node))
        {
            bodies.Join([.. meeting.Select(patch => patch.Wall.Region)]);
        }

        HashSet<int> cooled = [.. network.Walls.Patches.Where(patch => patch.IsHeld || patch.Film > 0)
            .Select(patch => bodies.Root(patch.Wall.Region))];
        foreach ((int index, ConductingRegion region) in network.Grid.Problem.Regions.Index())
        {
            if (!cooled.Contains(bodies.Root(index)))
            {
                throw new NoSolutionException(
                    $"the heat in the {region.Name} has nowhere to go; give a wall a temperature or a convection");
            }
        }
    }

    private SymmetricMatrix EmptyMatrix()
    {
        (int[] starts, int[] members) = (new int[network.Links.Count + 1], new int[2 * network.Links.Count]);
        int count = 0;
        foreach ((int from, int to, _) in network.Links)
        {
            if (unknownOf[from] != CutGrid.None && unknownOf[to] != CutGrid.None)
            {
                (members[2 * count], members[2 * count + 1]) = (unknownOf[from], unknownOf[to]);
                starts[++count] = 2 * count;
            }
        }

        return SymmetricMatrix.FromCliques(Nodes.Length, starts.AsSpan(0, count + 1), members.AsSpan(0, 2 * count));
    }

    private void Assemble()
    {
        WallLoads walls = network.Walls;
        foreach ((int from, int to, double conductance) in network.Links)
        {
            if (unknownOf[from] != CutGrid.None && unknownOf[to] != CutGrid.None)
            {
                Matrix.AddBlock(
                    [unknownOf[from], unknownOf[to]], [conductance, -conductance, -conductance, conductance]);
            }
            else
            {
                (int free, int held) = walls.IsFree(from) ? (from, to) : (to, from);
                AddToNode(free, conductance, conductance * (walls.Held[held] - walls.Reference));
            }
        }

        walls.Patches.ForEach(patch => AddToNode(patch.Node, patch.Film, patch.Inflow(walls.Reference)));
    }

    private void AddToNode(int node, double conductance, double heat)
    {
        if (unknownOf[node] is not CutGrid.None and var unknown)
        {
            Matrix.AddBlock([unknown], [conductance]);
            Loads[unknown] += heat;
        }
    }
}
