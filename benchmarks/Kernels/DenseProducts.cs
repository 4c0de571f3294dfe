using BenchmarkDotNet.Attributes;
using FemEngine.Numerics.Kernels;

namespace FemEngine.Benchmarks.Kernels;

/// <summary>The update of one chunk by one full panel, all in the cache: the fastest that a factor can go.</summary>
public class DenseProducts
{
    public const double Flops = 2.0 * Rows * Width * Width;

    private const int Rows = Strips.ChunkRows, Width = Strips.MaxWidth;

    private readonly double[] panel = [.. Enumerable.Repeat(1e-3, Strips.Length(2 * Width + Rows, Width))];
    private readonly double[] work = new double[Rows * Width];
    private readonly int[] rows = [.. Enumerable.Range(0, Rows)];
    private readonly int[] columns = [.. Enumerable.Range(0, Width).Select(column => column * Rows)];

    [Params("Bits128", "Bits256", "Bits512")]
    public string Vectors { get; set; } = nameof(VectorWidth.Automatic);

    [Benchmark]
    public void Update() => PanelKernels.For(Enum.Parse<VectorWidth>(Vectors))
        .Update(panel, Width, 2 * Width / Strips.Height, rows, Width, columns, work);
}
