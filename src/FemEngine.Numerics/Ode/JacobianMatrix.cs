using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Ode;

/// <summary>The matrix df/dy, dense or sparse, that an <see cref="OdeJacobian"/> fills in.</summary>
public sealed class JacobianMatrix
{
    internal JacobianMatrix(ColumnPattern pattern) => (Pattern, Values) = (pattern, new double[pattern.Rows.Length]);

    internal ColumnPattern Pattern { get; }

    internal double[] Values { get; }

    /// <summary>The derivative of f[row] by y[column].</summary>
    /// <exception cref="ArgumentException">The entry lies outside the matrix or its sparsity pattern.</exception>
    public double this[int row, int column]
    {
        get => Values[Place(row, column)];
        set => Values[Place(row, column)] = value;
    }

    private int Place(int row, int column) => Pattern.Find(row, column) is >= 0 and int place
        ? place
        : throw new ArgumentException($"The Jacobian has no entry ({row}, {column}): is it missing from Sparsity?");
}
