using FemEngine.Analysis.Model;
using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Materials;

/// <summary>
/// Hooke's law at one point, as a 6 x 6 matrix on xx, yy, zz, xy, yz, zx with engineering shear strains.
/// </summary>
internal sealed class Hooke
{
    public const int Size = 6;

    private static readonly int[] OutOfPlane = [2, 4, 5];

    // Column k is the stress of a unit of strain k.
    private readonly SymmetricTensor[] columns;
    private SymmetricTensor[]? compliance;

    // The law from which a plane-stress one came, which alone has an inverse.
    private Hooke? solid;

    public Hooke(ReadOnlySpan<double> matrix)
        : this(Columns(matrix))
    {
    }

    private Hooke(SymmetricTensor[] columns) => this.columns = columns;

    public ref readonly SymmetricTensor this[int strainComponent] => ref columns[strainComponent];

    /// <summary>The mean of the three shear moduli.</summary>
    public double ShearModulus => (columns[3].Xy + columns[4].Yz + columns[5].Zx) / 3;

    /// <summary>The stiffness against a change of volume.</summary>
    public double BulkModulus => Stress(SymmetricTensor.Isotropic(1)).Trace / 9;

    private SymmetricTensor[] Compliance => compliance ??= solid?.Compliance ?? Columns(Inverse(Matrix()));

    /// <exception cref="Numerics.NotPositiveDefiniteException">The matrix has no stable inverse.</exception>
    public static double[] Inverse(ReadOnlySpan<double> matrix)
    {
        (double[] factor, double[] inverse) = (matrix.ToArray(), new double[Size * Size]);
        for (int i = 0; i < Size; i++)
        {
            inverse[i * Size + i] = 1;
        }

        DenseCholesky.Factor(factor, Size);
        DenseCholesky.Solve(factor, Size, inverse, Size);
        return inverse;
    }

    public SymmetricTensor Stress(in SymmetricTensor strain) => Combine(columns, strain.WithShearTimes(2));

    public SymmetricTensor Strain(in SymmetricTensor stress) => Combine(Compliance, stress).WithShearTimes(0.5);

    /// <summary>The law that is some linear map from strain to stress.</summary>
    public static Hooke Of(Func<SymmetricTensor, SymmetricTensor> map)
    {
        var columns = new SymmetricTensor[Size];
        Span<double> unit = stackalloc double[Size];
        for (int k = 0; k < Size; k++)
        {
            unit.Clear();
            unit[k] = 1;
            columns[k] = map(SymmetricTensor.From(unit).WithShearTimes(0.5));
        }

        return new Hooke(columns);
    }

    /// <summary>The same material laid along some axes, or pushed forward by a deformation gradient.</summary>
    public Hooke Along(Axes axes) => Of(strain => axes.ToGlobal(Stress(axes.ToLocal(strain))));

    /// <summary>The law of a thin sheet, whose strains out of the plane adjust until those stresses vanish.</summary>
    public Hooke InPlaneStress()
    {
        double[] matrix = Matrix();
        foreach (int released in OutOfPlane)
        {
            double[] pivot = matrix[(released * Size)..((released + 1) * Size)];
            for (int column = 0; column < Size; column++)
            {
                Vectors.AddScaled(-pivot[column] / pivot[released], pivot, matrix.AsSpan(column * Size, Size));
                matrix[column * Size + released] = 0;
            }
        }

        return new Hooke(matrix) { solid = this };
    }

    private static SymmetricTensor Combine(SymmetricTensor[] columns, in SymmetricTensor by) =>
        by.Xx * columns[0] + by.Yy * columns[1] + by.Zz * columns[2]
        + by.Xy * columns[3] + by.Yz * columns[4] + by.Zx * columns[5];

    private static SymmetricTensor[] Columns(ReadOnlySpan<double> matrix)
    {
        var columns = new SymmetricTensor[Size];
        for (int k = 0; k < Size; k++)
        {
            columns[k] = SymmetricTensor.From(matrix[(k * Size)..]);
        }

        return columns;
    }

    private double[] Matrix()
    {
        var matrix = new double[Size * Size];
        for (int k = 0; k < Size; k++)
        {
            columns[k].CopyTo(matrix.AsSpan(k * Size));
        }

        return matrix;
    }
}
