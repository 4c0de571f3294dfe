using FemEngine.Numerics.Kernels;
using static FemEngine.Tests.Numerics.Matrices;

namespace FemEngine.Tests.Numerics;

/// <summary>Each kernel at each vector width against a plain loop, on panels with every kind of ragged edge.</summary>
public class KernelTests
{
    private const int Eight = Strips.Height;

    public static IEnumerable<object[]> Shapes =>
        from vectors in new[] { VectorWidth.Bits128, VectorWidth.Bits256, VectorWidth.Bits512 }
        from shape in new[] { (1, 2), (3, 14), (8, 32), (13, 62), (24, 41), (128, 171) }
        select new object[] { vectors.ToString(), shape.Item1, shape.Item2 };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void EliminationRecoversTheFactorOfAProduct(string vectors, int width, int height)
    {
        double[,] lower = Lower(width, height);
        int stride = Strips.Padded(height);
        var work = new double[stride * width];
        ForEach(height, width, (i, j) => work[j * stride + i] = RowProduct(lower, i, j));
        double[] expected = Pack(lower), panel = [.. expected.Select(_ => double.NaN)];
        int failed = Kernels(vectors).Eliminate(work, stride, panel, width, 0, stride / Eight, new double[width]);
        Assert.Equal(-1, failed);
        AssertClose(expected, panel, 1e-13);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void AnUpdateSubtractsRowProductsWhereverTheyAreSent(string vectors, int width, int height)
    {
        // Rows go to consecutive places at first, and then to every second one.
        double[,] lower = Lower(width, height);
        int firstStrip = width / Eight, origin = firstStrip * Eight, stride = 3 * Strips.Padded(height);
        int Target(int row) => row + Math.Max(0, row - width - 20);
        int[] rows = [.. Enumerable.Range(origin, Strips.Padded(height) - origin).Select(Target)];
        int[] columns = [.. Enumerable.Range(0, (height - width + 1) / 2).Select(j => j * stride)];
        double[] before = RandomValues(columns.Length * stride, 1), work = [.. before];
        Kernels(vectors).Update(Pack(lower), width, firstStrip, rows, width, columns, work);
        ForEach(height, columns.Length, (i, j) =>
        {
            if (i >= width + j)
            {
                int place = columns[j] + Target(i);
                Assert.Equal(before[place] - RowProduct(lower, i, width + j), work[place], 1e-13);
            }
        });
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void SubstitutionMatchesAPlainLoopInBothDirections(string vectors, int width, int height)
    {
        double[,] lower = Lower(width, height);
        int[] rows = [.. Enumerable.Range(0, height)];
        double[] x = RandomValues(Eight * height, 2), expected = [.. x];
        Kernels(vectors).Forward(Pack(lower), width, rows, rows, x);
        ForEach(Eight, width, (lane, j) =>
        {
            expected[j * Eight + lane] /= lower[j, j];
            for (int i = j + 1; i < height; i++)
            {
                expected[i * Eight + lane] -= lower[i, j] * expected[j * Eight + lane];
            }
        });
        AssertClose(expected, x, 1e-13);

        Kernels(vectors).Backward(Pack(lower), width, rows, rows, x);
        ForEach(Eight, width, (lane, step) =>
        {
            int j = width - 1 - step;
            double known = rows[(j + 1)..].Sum(i => lower[i, j] * expected[i * Eight + lane]);
            expected[j * Eight + lane] = (expected[j * Eight + lane] - known) / lower[j, j];
        });
        AssertClose(expected, x, 1e-13);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void ProductsOfStripsMatchAPlainLoop(string vectors, int depth, int seed)
    {
        int[] targets = [0, 2, 3, 4, 6], columnTargets = [7 * Strips.Tile, 0];
        double[] strips = RandomValues(targets.Length * Eight * depth, seed);
        double[] sums = RandomValues(14 * Strips.Tile, 3), expected = [.. sums];
        double Entry(int row, int k) => strips[(row / Eight * depth + k) * Eight + row % Eight];
        ForEach(targets.Length * Eight, columnTargets.Length * Eight, (i, j) =>
            expected[targets[i / Eight] * Strips.Tile + columnTargets[j / Eight] + j % Eight * Eight + i % Eight] +=
                Enumerable.Range(0, depth).Sum(k => Entry(i, k) * Entry(j, k)));
        Kernels(vectors).AddProducts(strips, depth, targets, columnTargets, sums);
        AssertClose(expected, sums, 1e-14);
    }

    private static PanelKernels Kernels(string vectors) => PanelKernels.For(Enum.Parse<VectorWidth>(vectors));

    private static void ForEach(int rows, int columns, Action<int, int> visit)
    {
        for (int entry = 0; entry < rows * columns; entry++)
        {
            visit(entry % rows, entry / rows);
        }
    }

    private static double[,] Lower(int width, int height)
    {
        var lower = new double[height, width];
        double[] values = RandomValues(width * height, width);
        ForEach(height, width, (i, j) => lower[i, j] = i < j ? 0 : values[j * height + i] / 4 + (i == j ? 2 : 0));
        return lower;
    }

    private static double RowProduct(double[,] lower, int i, int j)
    {
        double sum = 0;
        for (int k = 0; k < lower.GetLength(1); k++)
        {
            sum += lower[i, k] * lower[j, k];
        }

        return sum;
    }

    private static double[] Pack(double[,] lower)
    {
        int height = lower.GetLength(0), width = lower.GetLength(1);
        var panel = new double[Strips.Length(height, width)];
        ForEach(height, width, (i, j) =>
        {
            if (i >= j)
            {
                panel[Strips.Offset(i / Eight, width) + j * Eight + i % Eight] = i == j ? 1 / lower[i, j] : lower[i, j];
            }
        });
        return panel;
    }
}
