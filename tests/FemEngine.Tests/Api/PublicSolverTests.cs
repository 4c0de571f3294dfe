using FemEngine.Numerics;
using FemEngine.Numerics.Ode;

namespace FemEngine.Tests.Api;

public class PublicSolverTests
{
    // On a square grid, sin(pi i / n) sin(pi j / n) is an eigenvector, of the eigenvalue 4 - 4 cos(pi / n).
    [Fact]
    public void LaplacesStencilInTheUpperTriangleIsSolvedAfterItsTokenIsCancelled()
    {
        const int Side = 40, Size = Side * Side;
        using var cancellation = new CancellationTokenSource();
        IEnumerable<(int, int, double)> entries = Enumerable.Range(0, Size).SelectMany(i =>
            new[] { (i, i, 2.0), (i, i, 2), (i, i % Side == Side - 1 ? Size : i + 1, -1), (i, i + Side, -1) });
        double step = Math.PI / (Side + 1);
        double[] wave =
            [.. Enumerable.Range(0, Size)
                .Select(i => Math.Sin(step * (i % Side + 1)) * Math.Sin(step * (i / Side + 1)))];

        using var factor = SparseCholesky.Factor(Size, entries.Where(at => at.Item2 < Size), 2, cancellation.Token);
        cancellation.Cancel();

        Assert.Equal(wave.Select(value => value / (4 - 4 * Math.Cos(step))), factor.Solve(wave),
            (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void BothTrianglesAreRefusedAndNotDoubled() => Assert.Throws<ArgumentException>(() =>
        SparseCholesky.Factor(2, [(0, 0, 4), (0, 1, 1), (1, 0, 1), (1, 1, 4)]));

    [Fact]
    public void ARightHandSideMustBeWholeAndFinite()
    {
        using var factor = SparseCholesky.Factor(2, [(0, 0, 4), (1, 1, 4)]);

        Assert.Throws<ArgumentException>(() => factor.Solve([1]));
        Assert.Throws<ArgumentException>(() => factor.Solve([1, double.NaN]));
    }

    // 2 dy/dt = -y.
    [Fact]
    public void ASystemKeepsItsOwnCopyOfTheCallersLists()
    {
        List<(int, int, double)> mass = [(0, 0, 2)];
        var decay = new OdeSystem((t, y, rate) => rate[0] = -y[0]) { MassMatrix = mass };

        mass[0] = (0, 0, 1);

        Assert.Equal(Math.Exp(-0.5), new Radau(decay, 0, [1]).Solve(1).At(1)[0], 1e-5);
    }

    [Fact]
    public void AnEmptyRowIsNamed() => Assert.Equal(1,
        Assert.Throws<NotPositiveDefiniteException>(() => SparseCholesky.Factor(3, [(0, 0, 1), (2, 2, 1)])).Row);
}
