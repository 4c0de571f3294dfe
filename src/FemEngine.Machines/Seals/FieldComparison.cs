using FemEngine.Analysis.FiniteDifference;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Seals;

/// <summary>One solution less another, at the nodes of the first.</summary>
internal sealed class FieldComparison
{
    public FieldComparison(SealSolution solution, SealSolution reference)
    {
        (Solution, Reference) = (solution, reference);
        GridField field = solution.Field;
        Differences =
            [.. field.Grid.Points.Select((point, node) => field.Temperatures[node] - reference.Field.At(point)!.Value)];
        int greatest = Enumerable.Range(0, Differences.Length).MaxBy(node => Math.Abs(Differences[node]));
        (Greatest, GreatestAt) = (Differences[greatest], field.Grid.Points[greatest]);
    }

    public SealSolution Solution { get; }

    public SealSolution Reference { get; }

    public double[] Differences { get; }

    /// <summary>The greatest in size, with its sign.</summary>
    public double Greatest { get; }

    public Point2 GreatestAt { get; }

    public double AtPeak => Solution.Peak - Reference.Peak;

    public double At(Point2 point) => Solution.At(point) - Reference.At(point);
}
