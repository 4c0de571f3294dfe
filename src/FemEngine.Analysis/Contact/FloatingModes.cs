using FemEngine.Analysis.Constraints;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Eigen;

namespace FemEngine.Analysis.Contact;

/// <summary>The motions that only contact can stop, on the unknowns of a stiffness that anchors hold.</summary>
/// <param name="Shapes">One for each motion.</param>
/// <param name="Stiffness">The rows of their own stiffness.</param>
internal sealed record FloatingModes(FreeMotions Free, double[][] Shapes, double[][] Stiffness)
{
    /// <summary>That of the model at one unknown, if it is known.</summary>
    public double TypicalStiffness { get; init; }

    /// <summary>Those of a stiffness that does not resist rigid motions.</summary>
    public static FloatingModes Rigid(FreeMotions free)
    {
        (var shapes, var stiffness) = (new double[free.Count][], new double[free.Count][]);
        for (int motion = 0; motion < free.Count; motion++)
        {
            (shapes[motion], stiffness[motion]) = (new double[free.Modes.ColumnCount], new double[free.Count]);
            var amounts = new double[free.Count];
            amounts[motion] = 1;
            free.Modes.AddTransposedProduct(amounts, shapes[motion]);
        }

        return new(free, shapes, stiffness);
    }

    /// <summary>The same motions on the unknowns of another map of the same supports.</summary>
    public FloatingModes Mapped(DofMap from, DofMap to) => from == to ? this : this with
    {
        Shapes = Array.ConvertAll(Shapes, shape => from.ToDofs(shape) is var dofs
            ? Enumerable.Range(0, to.UnknownCount).Select(to.DofOf)
                .Select(dof => dofs[dof] * to.Layout.Lever(dof)).ToArray()
            : []),
    };

    /// <summary>
    /// Those of a tangent K whose stresses resist rigid motions R. Moving the anchors by R gives the shapes
    /// Z = R - (K + anchors)^-1 K R, of stiffness Z' K R. Where that is negative, as for a block that stands on its
    /// base, contact must outweigh it, and it is left out.
    /// </summary>
    /// <param name="resistances">K R.</param>
    public FloatingModes Relaxed(double[][] resistances, CholeskyFactor anchored, double typicalStiffness)
    {
        double[][] shapes = [.. Shapes.Zip(resistances, (rigid, resistance) =>
        {
            double[] bending = [.. resistance];
            anchored.Solve(bending);
            return Vectors.Sum(rigid, -1, bending);
        })];
        double[][] stiffness = [.. shapes.Select(_ => new double[shapes.Length])];
        if (shapes.Length > 0)
        {
            (double[] values, double[][] vectors) = DenseEigen.Of([.. shapes.Select((shape, i) => shapes
                .Select((other, j) => (Vectors.Dot(shape, resistances[j]) + Vectors.Dot(other, resistances[i])) / 2)
                .ToArray())]);
            for (int mode = 0; mode < values.Length && values[mode] > 1e-10 * typicalStiffness; mode++)
            {
                for (int row = 0; row < values.Length; row++)
                {
                    Vectors.AddScaled(values[mode] * vectors[mode][row], vectors[mode], stiffness[row]);
                }
            }
        }

        return this with { Shapes = shapes, Stiffness = stiffness, TypicalStiffness = typicalStiffness };
    }

    /// <summary>The stiffness, with springs that keep some mixes of the motions still.</summary>
    public double[][] Holding(double[][] mixes) => [.. Stiffness.Select((row, i) =>
        mixes.Aggregate(row, (sum, mix) => Vectors.Sum(sum, TypicalStiffness * mix[i], mix)))];
}
