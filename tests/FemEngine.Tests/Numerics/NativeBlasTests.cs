using FemEngine.Cli;
using FemEngine.Numerics;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Sparse;
using FemEngine.Tests.Cli;
using static FemEngine.Tests.Numerics.Matrices;

namespace FemEngine.Tests.Numerics;

public class NativeBlasTests
{
    [Fact]
    public void AMissingFileIsRefused() => AssertRefused("no-such-library.so", "no such file");

    [Fact]
    public void AFileThatIsNoLibraryIsRefused() =>
        AssertRefused(Path.Combine(AppContext.BaseDirectory, "fem.deps.json"), "not a shared library");

    [Fact]
    [Trait("Category", "External")]
    public void ALibraryWithoutBlasIsRefused() => AssertRefused(Debian("libm.so.6"), "it has no cblas_dgemm");

    [Fact]
    [Trait("Category", "External")]
    public void SixtyFourBitIntegersAreRefused() => AssertRefused(Debian("libopenblas64.so.0"), "ILP64");

    [Theory]
    [Trait("Category", "External")]
    [InlineData(nameof(OrderingMethod.NestedDissection))]
    [InlineData(nameof(OrderingMethod.MinimumDegree))]
    [InlineData(nameof(OrderingMethod.Natural))]
    public void OpenBlasMatchesCSparseOnAnyThreads(string ordering)
    {
        // Its top supernodes are wider than a panel and taller than a chunk.
        SymmetricMatrix matrix = new Truss(3).AddBody([11, 10, 10]).AddHub([5, 700, 900]).Stiffness();
        double[] loads = RandomValues(matrix.Size, 1);
        double[] Run(ParallelOptions options)
        {
            using CholeskyFactor factor =
                CholeskyAnalysis.Of(matrix, options, Enum.Parse<OrderingMethod>(ordering)).Factor(matrix, options);
            return Solved(factor, loads);
        }

        double[] native = Run(OpenBlas(1));
        AssertClose(SolvedByCSparse(matrix, loads), native, 1e-11);
        Assert.Equal(native, Run(OpenBlas(3)));

        // The round-off differs only if the library did the work.
        Assert.NotEqual(native, Run(Threads(1)));
    }

    [Theory]
    [Trait("Category", "External")]
    [InlineData(0, -1e6)]
    [InlineData(77, double.NaN)]
    [InlineData(150, double.PositiveInfinity)]
    [InlineData(299, -1e6)]
    public void OpenBlasNamesABadPivot(int row, double added)
    {
        SymmetricMatrix matrix = Definite(300, [[.. Enumerable.Range(0, 300)]]);
        matrix.AddBlock([row], [added]);
        CholeskyAnalysis analysis = CholeskyAnalysis.Of(matrix, Threads(1));
        Assert.Equal(row, Assert.Throws<NotPositiveDefiniteException>(() => analysis.Factor(matrix, OpenBlas(2))).Row);
    }

    private static SolverOptions OpenBlas(int threads) =>
        new() { MaxDegreeOfParallelism = threads, Blas = BlasLibrary.Load(Debian("libopenblas.so.0")) };

    private static string Debian(string name) =>
        Directory.GetDirectories("/usr/lib", "*-linux-gnu").Select(folder => Path.Combine(folder, name))
            .First(File.Exists);

    private static void AssertRefused(string library, string reason)
    {
        var run = Invocation.Fem("run", "deck.yaml", "--blas", library);
        Assert.Equal(2, run.Code);
        Assert.Contains($"--blas cannot be {library}: ", run.Errors);
        Assert.Contains(reason, run.Errors);
    }
}
