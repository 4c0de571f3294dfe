using FemEngine.Analysis.Fatigue;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;
using FemEngine.Numerics;

namespace FemEngine.Runs.Fatigue;

/// <summary>The worst of one part, away from its singularities.</summary>
/// <param name="Weakest">The point of least safety factor, which is at <paramref name="Place"/>.</param>
/// <param name="Life">The least, which is at <paramref name="LifePlace"/>.</param>
/// <param name="PeakStress">The greatest von Mises stress in any state.</param>
internal sealed record PartFatigue(
    SourcePart Part,
    StressLife Method,
    PointFatigue Weakest,
    Point3 Place,
    double Life,
    Point3 LifePlace,
    double PeakStress,
    bool HasSeveralCycles);

/// <summary>Life and safety factor at every node of a source's mesh.</summary>
internal sealed class FatigueField
{
    // A viewer cannot colour an infinite value.
    private const double LongestLife = 1e12;
    private const double GreatestFactor = 100;

    private const int NodesInTask = 1024;

    private readonly SourceStresses source;
    private readonly IReadOnlyList<SymmetricTensor[]> states;
    private readonly ParallelOptions parallel;
    private readonly PointFatigue[] points;

    public FatigueField(SourceStresses source, IReadOnlyList<SymmetricTensor[]> states, ParallelOptions parallel)
    {
        (this.source, this.states, this.parallel) = (source, states, parallel);
        points = new PointFatigue[source.Mesh.NodeCount];
        Array.Fill(points, new(default, double.PositiveInfinity, double.PositiveInfinity));
    }

    public FieldSet Fields => new(source.Mesh,
    [
        Field("life", point => Math.Min(point.Life, LongestLife)),
        Field("fatigue_safety_factor", point => Math.Min(point.SafetyFactor, GreatestFactor)),
        Field("stress_amplitude", point => point.Cycle.Amplitude),
        Field("mean_stress", point => point.Cycle.Mean),
    ]);

    /// <summary>Fills in one part.</summary>
    public PartFatigue Assess(SourcePart part, StressLife method)
    {
        int[] nodes =
        [
            .. source.Mesh.Blocks.Where((_, block) => source.PartNames[block] == part.Name)
                .SelectMany(block => block.Connectivity).Distinct(),
        ];
        int[][] tasks = [.. nodes.Chunk(NodesInTask)];
        Workers.For(tasks.Length, parallel, task =>
        {
            foreach (int node in tasks[task])
            {
                // Every pair of states is tried, so with many increments one node takes long.
                parallel.CancellationToken.ThrowIfCancellationRequested();
                points[node] = method.Assess(History(node));
            }
        });

        // Zones that cover a whole part leave nothing better to report than its own worst.
        int[] clear = Array.FindAll(nodes, node => source.IsClear(source.Mesh.Location(node)));
        int[] counted = clear.Length > 0 ? clear : nodes;
        int weakest = counted.MinBy(node => points[node].SafetyFactor);
        int shortest = counted.MinBy(node => (points[node].Life, points[node].SafetyFactor));
        return new(
            part,
            method,
            points[weakest],
            source.Mesh.Location(weakest),
            points[shortest].Life,
            source.Mesh.Location(shortest),
            states.Max(state => counted.Max(node => state[node].VonMises)),
            StressLife.HasSeveralCycles(History(weakest)));
    }

    private SymmetricTensor[] History(int node) => [.. states.Select(state => state[node])];

    private NodalField Field(string name, Converter<PointFatigue, double> value) =>
        new(name, 1, Array.ConvertAll(points, value)) { IsSteep = true };
}
