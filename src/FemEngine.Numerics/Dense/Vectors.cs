using System.Numerics;
using System.Runtime.CompilerServices;

namespace FemEngine.Numerics.Dense;

/// <summary>Arithmetic on whole vectors.</summary>
internal static class Vectors
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(y.Length, x.Length);
        (Vector<double> lanes, int i) = (Vector<double>.Zero, 0);
        for (; i + Vector<double>.Count <= x.Length; i += Vector<double>.Count)
        {
            lanes += new Vector<double>(x[i..]) * new Vector<double>(y[i..]);
        }

        double sum = Vector.Sum(lanes);
        for (; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    /// <summary>y += factor * x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(double factor, ReadOnlySpan<double> x, Span<double> y)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(y.Length, x.Length);
        int i = 0;
        for (; i + Vector<double>.Count <= x.Length; i += Vector<double>.Count)
        {
            (new Vector<double>(y[i..]) + factor * new Vector<double>(x[i..])).CopyTo(y[i..]);
        }

        for (; i < x.Length; i++)
        {
            y[i] += factor * x[i];
        }
    }

    /// <summary>x + factor * y, as a new vector.</summary>
    public static double[] Sum(ReadOnlySpan<double> x, double factor, ReadOnlySpan<double> y)
    {
        double[] sum = x.ToArray();
        AddScaled(factor, y, sum);
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(double factor, Span<double> x)
    {
        foreach (ref double entry in x)
        {
            entry *= factor;
        }
    }

    /// <summary>The 2-norm.</summary>
    public static double Length(ReadOnlySpan<double> x) => Math.Sqrt(Dot(x, x));

    /// <summary>x^T D x, for a diagonal D.</summary>
    public static double WeightedSquares(double[] diagonal, double[] x)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += x[i] * x[i] * diagonal[i];
        }

        return sum;
    }

    /// <summary>The infinity norm, which is NaN if any entry is.</summary>
    public static double LargestSize(ReadOnlySpan<double> x)
    {
        double largest = 0;
        foreach (double entry in x)
        {
            largest = Math.Max(largest, Math.Abs(entry));
        }

        return largest;
    }

    /// <summary>The 1-norm.</summary>
    public static double SumOfSizes(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (double entry in x)
        {
            sum += Math.Abs(entry);
        }

        return sum;
    }
}
