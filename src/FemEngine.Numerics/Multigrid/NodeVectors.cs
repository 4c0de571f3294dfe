using System.Runtime.InteropServices;
using FemEngine.Numerics.Dense;
using Triple = System.Runtime.Intrinsics.Vector256<double>;

namespace FemEngine.Numerics.Multigrid;

/// <summary>Arithmetic on vectors of one triple a node, in chunks that do not depend on the threads.</summary>
internal sealed class NodeVectors(Crew crew)
{
    private const int Chunk = 4096;

    /// <param name="body">Takes the start and the end of a range.</param>
    public void ForRanges(int count, int length, Action<int, int> body) => crew.For(
        (count + length - 1) / length, chunk => body(chunk * length, Math.Min(count, (chunk + 1) * length)));

    public double Dot(Triple[] x, Triple[] y)
    {
        var sums = new double[x.Length / Chunk + 1];
        ForRanges(x.Length, Chunk, (start, end) =>
            sums[start / Chunk] = Vectors.Dot(Values(x, start, end), Values(y, start, end)));
        return sums.Sum();
    }

    /// <summary>y += factor * x.</summary>
    public void AddScaled(double factor, Triple[] x, Triple[] y) => ForRanges(
        x.Length, Chunk, (start, end) => Vectors.AddScaled(factor, Values(x, start, end), Values(y, start, end)));

    public void Copy(Triple[] from, Triple[] to) =>
        ForRanges(from.Length, Chunk, (start, end) => Values(from, start, end).CopyTo(Values(to, start, end)));

    private static Span<double> Values(Triple[] x, int start, int end) =>
        MemoryMarshal.Cast<Triple, double>(x.AsSpan(start..end));
}
