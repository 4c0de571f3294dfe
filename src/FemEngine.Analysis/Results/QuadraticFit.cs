using FemEngine.Analysis.Materials;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Results;

/// <summary>The least-squares quadratic through stresses sampled around a point. A workspace for one thread.</summary>
internal sealed class QuadraticFit
{
    private const int Terms = 6;

    // A term is lost when the others account for all but this share of it.
    private const double Dependent = 1e-8;

    private readonly double[] normalMatrix = new double[Terms * Terms];
    private readonly SymmetricTensor[] coefficients = new SymmetricTensor[Terms];
    private readonly double[] terms = new double[Terms];
    private Point2 centre;
    private double scale;

    public void Start(Point2 around, double size)
    {
        (centre, scale) = (around, 1 / size);
        Array.Clear(normalMatrix);
        Array.Clear(coefficients);
    }

    public void Add(Point2 position, in SymmetricTensor stress)
    {
        SetTerms(position);
        for (int row = 0; row < Terms; row++)
        {
            coefficients[row] += terms[row] * stress;
            for (int column = row; column < Terms; column++)
            {
                normalMatrix[row * Terms + column] += terms[row] * terms[column];
            }
        }
    }

    /// <summary>Eliminates on the upper triangle. False if the samples do not settle a quadratic.</summary>
    public bool TrySolve()
    {
        for (int row = 0; row < Terms; row++)
        {
            terms[row] = Dependent * normalMatrix[row * Terms + row];
        }

        for (int pivot = 0; pivot < Terms; pivot++)
        {
            if (!(normalMatrix[pivot * Terms + pivot] > terms[pivot]))
            {
                return false;
            }

            Eliminate(pivot);
        }

        for (int row = Terms - 1; row >= 0; row--)
        {
            for (int column = row + 1; column < Terms; column++)
            {
                coefficients[row] -= normalMatrix[row * Terms + column] * coefficients[column];
            }

            coefficients[row] = 1 / normalMatrix[row * Terms + row] * coefficients[row];
        }

        return true;
    }

    public SymmetricTensor At(Point2 position)
    {
        SetTerms(position);
        SymmetricTensor sum = default;
        for (int term = 0; term < Terms; term++)
        {
            sum += terms[term] * coefficients[term];
        }

        return sum;
    }

    private void Eliminate(int pivot)
    {
        for (int row = pivot + 1; row < Terms; row++)
        {
            double factor = normalMatrix[pivot * Terms + row] / normalMatrix[pivot * Terms + pivot];
            coefficients[row] -= factor * coefficients[pivot];
            for (int column = row; column < Terms; column++)
            {
                normalMatrix[row * Terms + column] -= factor * normalMatrix[pivot * Terms + column];
            }
        }
    }

    private void SetTerms(Point2 position)
    {
        (double x, double y) = scale * (position - centre);
        (terms[0], terms[1], terms[2], terms[3], terms[4], terms[5]) = (1, x, y, x * x, x * y, y * y);
    }
}
