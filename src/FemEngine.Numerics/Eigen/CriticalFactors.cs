using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Eigen;

/// <summary>
/// The lowest positive lambda that make K + lambda G singular, for a positive definite K and any symmetric G of the
/// same pattern. With K + s G = F F^T for a shift s a little below the first, I - s F^-1 G F^-T has the eigenvalues
/// lambda/(lambda - s): above 1 for the wanted factors, and between 0 and 1 for the negative ones. That F exists
/// proves that no factor lies below s.
/// </summary>
internal sealed class CriticalFactors(
    SymmetricMatrix stiffness, SymmetricMatrix change, CholeskyAnalysis analysis, ParallelOptions parallel)
{
    private const int PowerSteps = 8;
    private const double Stride = 4;

    /// <summary>Factors this many times the least in size are lost in round-off.</summary>
    private const double Range = 1e7;

    /// <summary>In rising order, with shapes of any scale: fewer than asked if no more exist.</summary>
    /// <param name="unshifted">The factor of K. It is disposed of, to make room for the next.</param>
    /// <exception cref="NotConvergedException">The iteration stalled.</exception>
    public IReadOnlyList<Eigenpair> Find(CholeskyFactor unshifted, int count, double greatest)
    {
        (double radius, double quotient) = Estimate(unshifted);
        unshifted.Dispose();
        if (!(radius > 0))
        {
            return [];
        }

        greatest = Math.Min(greatest, Range * Range / radius);
        double shift = 0.5 / radius;
        if (quotient < radius / 2)
        {
            // Negative factors hide the positive ones, which must be bracketed.
            if (IsStable(greatest))
            {
                return [];
            }

            while (Stride * shift < greatest && IsStable(Stride * shift))
            {
                shift *= Stride;
            }

            shift /= 2;
        }

        using CholeskyFactor factor = FactorBelow(ref shift);
        return shift < greatest ? Search(factor, shift, count, Math.Min(greatest, Range * shift)) : [];
    }

    // Power iteration on -F^-1 G F^-T, whose eigenvalues are 1/lambda: their greatest size, and a Rayleigh quotient.
    private (double Radius, double Quotient) Estimate(CholeskyFactor factor)
    {
        var pencil = new FactoredPencil(factor, change);
        double[][] block = new OrthonormalBasis(stiffness.Size, parallel).RandomBlock(1);
        (double radius, double quotient) = (0, 0);
        for (int step = 0; step < PowerSteps && block.Length > 0; step++)
        {
            double[] image = pencil.Apply(block)[0];
            (radius, quotient) = (Vectors.Length(image), -Vectors.Dot(image, block[0]));
            Vectors.Scale(1 / radius, image);
            block = radius > 0 ? [image] : [];
        }

        return (radius, quotient);
    }

    private Eigenpair[] Search(CholeskyFactor factor, double shift, int count, double greatest)
    {
        var pencil = new FactoredPencil(factor, change);
        var lanczos = new BlockLanczos(
            block => [.. block.Zip(pencil.Apply(block), (vector, image) => Vectors.Sum(vector, -shift, image))],
            stiffness.Size,
            floor: 1,
            parallel);
        double bottom = greatest / (greatest - shift);
        LowestModes.Search(lanczos, count, top: double.PositiveInfinity, bottom);
        Eigenpair[] pairs = [.. lanczos.Values.Index().Where(value => value.Item >= bottom)
            .OrderByDescending(value => value.Item).Take(count).Select((value, rank) =>
                new Eigenpair(shift * value.Item / (value.Item - 1), lanczos.Vector(value.Index), rank))];
        pencil.ToShapes(pairs.Select(pair => pair.Vector));
        return pairs;
    }

    private CholeskyFactor FactorBelow(ref double shift)
    {
        CholeskyFactor? factor;
        while ((factor = TryFactor(shift)) is null)
        {
            shift /= Stride;
        }

        return factor;
    }

    private bool IsStable(double shift)
    {
        using CholeskyFactor? factor = TryFactor(shift);
        return factor is not null;
    }

    private CholeskyFactor? TryFactor(double shift)
    {
        var shifted = new SymmetricMatrix(stiffness.Pattern);
        shifted.AddScaled(1, stiffness);
        shifted.AddScaled(shift, change);
        try
        {
            return analysis.Factor(shifted, parallel);
        }
        catch (NotPositiveDefiniteException)
        {
            return null;
        }
    }
}
