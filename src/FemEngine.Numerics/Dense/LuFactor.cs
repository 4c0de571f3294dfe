using System.Numerics;
using System.Runtime.CompilerServices;

namespace FemEngine.Numerics.Dense;

/// <summary>An LU factorisation of a real or complex matrix, whose storage serves again and again.</summary>
internal abstract class LuFactor<T>(int entryCount)
    where T : struct, INumberBase<T>
{
    /// <summary>
    /// The matrix, column by column. Fill it before each <see cref="Factor"/>, which may overwrite it.
    /// </summary>
    public T[] Values { get; } = new T[entryCount];

    /// <returns>False if the matrix is singular or not finite.</returns>
    public abstract bool Factor();

    /// <summary>Overwrites b with the x of A x = b.</summary>
    public abstract void Solve(Span<T> rightHandSide);

    /// <summary>|re| + |im|, which ranks pivots as well as the modulus does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static double SizeOf(T value) => value is Complex complex
        ? Math.Abs(complex.Real) + Math.Abs(complex.Imaginary)
        : Math.Abs(double.CreateTruncating(value));
}
