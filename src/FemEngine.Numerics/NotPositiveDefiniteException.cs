namespace FemEngine.Numerics;

/// <summary>A Cholesky pivot was negative, not finite, or lost in round-off.</summary>
public sealed class NotPositiveDefiniteException : Exception
{
    internal NotPositiveDefiniteException(int row)
        : base($"The matrix is singular or not positive definite: the pivot of row {row} failed.") => Row = row;

    /// <summary>The pivot's row in the caller's numbering, counted from 0.</summary>
    public int Row { get; }
}
