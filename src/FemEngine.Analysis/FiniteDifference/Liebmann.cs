using FemEngine.Meshing.Geometry;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.FiniteDifference;

/// <param name="Tolerance">The sweeps stop when no node changes by more than this.</param>
internal sealed record LiebmannRule(double Tolerance = 0.1, int MostSweeps = 10_000);

/// <param name="LastChange">The greatest in the last sweep. The error may be many times that.</param>
internal sealed record LiebmannResult(GridField Field, int Sweeps, double LastChange);

/// <summary>
/// Liebmann's iteration, which is Gauss-Seidel's: row by row, each node is set to balance its own box.
/// </summary>
internal sealed class Liebmann
{
    private readonly HeatNetwork network;
    private readonly int[] starts, neighbours;
    private readonly double[] conductances, totals, loads;

    public Liebmann(HeatNetwork network)
    {
        this.network = network;
        (starts, neighbours) = (new int[network.Grid.NodeCount + 1], new int[2 * network.Links.Count]);
        (conductances, totals, loads) =
            (new double[neighbours.Length], new double[starts.Length], [.. network.Sources]);
        foreach (Link link in network.Links)
        {
            starts[link.From + 1]++;
            starts[link.To + 1]++;
        }

        Buckets.Open(starts);
        foreach (Link link in network.Links)
        {
            Join(link.From, link.To, link.Conductance);
            Join(link.To, link.From, link.Conductance);
        }

        foreach (WallPatch patch in network.Walls.Patches)
        {
            totals[patch.Node] += patch.Film;
            loads[patch.Node] += patch.Inflow(0);
        }
    }

    public LiebmannResult Run(LiebmannRule rule, CancellationToken cancellation, IProgress<string>? progress = null)
    {
        const int SweepsAReport = 2000;
        int[] byRows = Sorted(point => (point.Y, point.X)), free = Array.FindAll(byRows, network.Walls.IsFree);
        double[] temperatures = Start(byRows);
        for (int sweeps = 1; ; sweeps++)
        {
            cancellation.ThrowIfCancellationRequested();
            double change = Sweep(free, temperatures);
            if (change <= rule.Tolerance || sweeps >= rule.MostSweeps)
            {
                return new LiebmannResult(new GridField(network, temperatures), sweeps, change);
            }

            if (sweeps % SweepsAReport == 0)
            {
                progress?.Report($"Liebmann's iteration: {sweeps} sweeps");
            }
        }
    }

    private void Join(int node, int neighbour, double conductance)
    {
        int entry = starts[node + 1]++;
        (neighbours[entry], conductances[entry]) = (neighbour, conductance);
        totals[node] += conductance;
    }

    private double Sweep(int[] free, double[] temperatures)
    {
        double change = 0;
        foreach (int node in free)
        {
            double heat = loads[node];
            for (int entry = starts[node]; entry < starts[node + 1]; entry++)
            {
                heat += conductances[entry] * temperatures[neighbours[entry]];
            }

            double balanced = heat / totals[node];
            (change, temperatures[node]) = (Math.Max(change, Math.Abs(balanced - temperatures[node])), balanced);
        }

        return change;
    }

    // The mean of the four boundary values in line with each node. A cooled wall offers its ambient temperature.
    private double[] Start(int[] byRows)
    {
        WallLoads walls = network.Walls;
        double[] known = [.. walls.Held], sums = new double[known.Length];
        walls.Patches.FindAll(patch => patch.Film > 0 && walls.IsFree(patch.Node))
            .ForEach(patch => known[patch.Node] = patch.Temperature);
        var counts = new int[known.Length];
        void Carry(IEnumerable<int> nodes, Func<Point2, double> lineOf)
        {
            (double line, double value) = (double.NaN, double.NaN);
            foreach (int node in nodes)
            {
                double own = lineOf(network.Grid.Points[node]);
                (line, value) = (own, double.IsNaN(known[node]) && own == line ? value : known[node]);
                if (!double.IsNaN(value))
                {
                    (sums[node], counts[node]) = (sums[node] + value, counts[node] + 1);
                }
            }
        }

        int[] byColumns = Sorted(point => (point.X, point.Y));
        Carry(byRows, point => point.Y);
        Carry(Enumerable.Reverse(byRows), point => point.Y);
        Carry(byColumns, point => point.X);
        Carry(Enumerable.Reverse(byColumns), point => point.X);
        return [.. walls.Held.Select((held, node) =>
            !walls.IsFree(node) ? held : counts[node] > 0 ? sums[node] / counts[node] : walls.Reference)];
    }

    private int[] Sorted(Func<Point2, (double, double)> key) =>
        [.. Enumerable.Range(0, network.Grid.NodeCount).OrderBy(node => key(network.Grid.Points[node]))];
}
