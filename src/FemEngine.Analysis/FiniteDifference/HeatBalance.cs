namespace FemEngine.Analysis.FiniteDifference;

/// <summary>The heat that enters through each wall. It comes from the temperatures, and so tests them.</summary>
internal sealed class HeatBalance
{
    private readonly Dictionary<GridWall, double> inflows;

    public HeatBalance(GridField field)
    {
        List<WallPatch> patches = field.Network.Walls.Patches;
        double[] lacking = field.Network.Shortfalls(field.Temperatures);
        double[] flows = [.. patches.Select(patch => patch.Inflow(field.Temperatures[patch.Node]))];
        ILookup<int, int> held =
            Enumerable.Range(0, patches.Count).Where(i => patches[i].IsHeld).ToLookup(i => patches[i].Node);
        double Area(int node) => held[node].Sum(i => patches[i].Area);

        // Walls that meet share a node's heat. Each takes the flux of its own next node; the rest goes by area.
        double Guess(int i) => patches[patches[i].Node == patches[i].Wall.Nodes[0] ? i + 1 : i - 1].Node is var next
            && Area(next) > 0 ? lacking[next] / Area(next) * patches[i].Area : 0;
        foreach (IGrouping<int, int> meeting in held)
        {
            (double rest, double area) = (lacking[meeting.Key] - meeting.Sum(Guess), Area(meeting.Key));
            foreach (int i in meeting)
            {
                flows[i] = Guess(i) + rest * (area > 0 ? patches[i].Area / area : 1.0 / meeting.Count());
            }
        }

        inflows = patches.Index().GroupBy(each => each.Item.Wall, each => flows[each.Index])
            .ToDictionary(wall => wall.Key, wall => wall.Sum());
        Generated = field.Network.Sources.Sum();
        Throughput = (flows.Sum(Math.Abs) + field.Network.Sources.Sum(Math.Abs)) / 2;
        Imbalance = Throughput > 0 ? Math.Abs(flows.Sum() + Generated) / Throughput : 0;
    }

    /// <summary>By the sources in the regions.</summary>
    public double Generated { get; }

    /// <summary>Half the sum of the sizes of all that enters and leaves.</summary>
    public double Throughput { get; }

    /// <summary>The share of the throughput that is not accounted for.</summary>
    public double Imbalance { get; }

    public double this[GridWall wall] => inflows[wall];
}
