namespace FemEngine.Numerics;

/// <summary>A Cholesky pivot was negative, not finite, or lost in round-off.</summary>
internal sealed class NotPositiveDefiniteException(int row)
    : Exception($"The matrix is singular or not positive definite: the pivot of row {row} failed.")
{
    /// <summary>The pivot's row in the caller's numbering, counted from 0.</summary>
    public int Row { get; } = row;
}
