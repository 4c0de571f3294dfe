using FemEngine.Meshing.Meshes;
using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Elements;

/// <summary>Carries values from a rule's points to a cell's nodes, by the richest fit that the points settle.</summary>
internal sealed class Extrapolation
{
    private readonly double[][] weights;

    public Extrapolation(CellShape shape, QuadratureRule rule)
    {
        var basis = Interpolation.Of(rule.Count >= shape.NodeCount ? shape : shape.Linear);
        double[][] atPoints = Array.ConvertAll(rule.Points, basis.ValuesAt);
        double[][] fit = rule.Count >= basis.Shape.NodeCount
            ? Transpose(PseudoInverse(Transpose(atPoints)))
            : PseudoInverse(atPoints);
        weights = Array.ConvertAll(Interpolation.Of(shape).ReferenceNodes.ToArray(), node =>
            Array.ConvertAll(fit, coefficients => Vectors.Dot(coefficients, basis.ValuesAt(node))));
    }

    /// <summary>How much each point's value counts at a node.</summary>
    public ReadOnlySpan<double> Weights(int node) => weights[node];

    // (A A')^-1 A, for independent rows A.
    private static double[][] PseudoInverse(double[][] rows)
    {
        double[] gram = [.. rows.SelectMany(a => rows.Select(b => Vectors.Dot(a, b)))];
        DenseCholesky.Factor(gram, rows.Length);
        double[][] columns = Transpose(rows);
        Array.ForEach(columns, column => DenseCholesky.Solve(gram, rows.Length, column));
        return Transpose(columns);
    }

    private static double[][] Transpose(double[][] rows) =>
        [.. Enumerable.Range(0, rows[0].Length).Select(column => Array.ConvertAll(rows, row => row[column]))];
}
