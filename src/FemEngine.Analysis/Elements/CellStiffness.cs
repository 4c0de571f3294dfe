using FemEngine.Analysis.Materials;
using FemEngine.Meshing.Geometry;
using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Elements;

/// <summary>Integrates B' D B over a cell's modes, and condenses the internal ones away. For one thread.</summary>
/// <param name="laws">By integration point; the caller keeps them up to date.</param>
internal sealed class CellStiffness(StrainOperator strain, Hooke[] laws, int dimension)
{
    private readonly int size = dimension * strain.ModeCount;
    private readonly int nodal = dimension * strain.Values.NodeCount;
    private readonly double[] whole = new double[dimension * strain.ModeCount * dimension * strain.ModeCount];

    private int Internal => size - nodal;

    /// <param name="stresses">By integration point, if they are to stiffen the cell as a string's tension does.</param>
    public Span<double> OnNodes(SymmetricTensor[]? stresses = null)
    {
        Integrate(firstMode: 0, stresses);
        for (int pivot = size - 1; pivot >= nodal; pivot--)
        {
            Span<double> pivotColumn = whole.AsSpan(pivot * size, pivot);
            for (int column = 0; column < pivot; column++)
            {
                double factor = -pivotColumn[column] / whole[pivot * size + pivot];
                Vectors.AddScaled(factor, pivotColumn, whole.AsSpan(column * size, pivot));
            }
        }

        return Packed();
    }

    /// <summary>The stiffness of some stresses alone. Internal modes follow the nodes as they do at rest.</summary>
    public Span<double> OfStresses(SymmetricTensor[] stresses)
    {
        double[] response = Internal > 0 ? InternalResponse() : [];
        Array.Clear(whole);
        AddStressStiffness(stresses);
        for (int column = 0; column < nodal && Internal > 0; column++)
        {
            Span<double> forces = whole.AsSpan(column * size, size);
            for (int i = 0; i < Internal; i++)
            {
                Vectors.AddScaled(response[column * Internal + i], whole.AsSpan((nodal + i) * size, size), forces);
            }

            for (int row = 0; row < nodal; row++)
            {
                forces[row] += Vectors.Dot(response.AsSpan(row * Internal, Internal), forces[nodal..]);
            }
        }

        return Packed();
    }

    /// <summary>Finds the amplitudes of the internal modes that cancel the forces on them.</summary>
    public void Relax(ReadOnlySpan<Point3> forces, Span<Point3> amplitudes, SymmetricTensor[]? stresses = null)
    {
        Integrate(firstMode: strain.Values.NodeCount, stresses);
        Span<double> solution = stackalloc double[Internal];
        for (int i = 0; i < Internal; i++)
        {
            solution[i] = -forces[i / dimension][i % dimension];
        }

        SolveInternal(solution);
        for (int mode = 0, i = 0; mode < amplitudes.Length; mode++, i += dimension)
        {
            amplitudes[mode] = new Point3(solution[i], solution[i + 1], dimension == 3 ? solution[i + 2] : 0);
        }
    }

    /// <summary>The amplitudes that the internal modes take for a unit of each nodal dof, a column a dof.</summary>
    public double[] InternalResponse()
    {
        Integrate(firstMode: 0);
        var response = new double[Internal * nodal];
        for (int dof = 0; dof < nodal; dof++)
        {
            Vectors.AddScaled(
                -1, whole.AsSpan(dof * size + nodal, Internal), response.AsSpan(dof * Internal, Internal));
        }

        SolveInternal(response);
        return response;
    }

    private Span<double> Packed()
    {
        for (int column = 1; column < nodal && Internal > 0; column++)
        {
            whole.AsSpan(column * size, nodal).CopyTo(whole.AsSpan(column * nodal));
        }

        return whole.AsSpan(0, nodal * nodal);
    }

    private void SolveInternal(Span<double> columns)
    {
        Span<double> block = stackalloc double[Internal * Internal];
        for (int i = 0; i < Internal; i++)
        {
            whole.AsSpan((nodal + i) * size + nodal, Internal).CopyTo(block[(i * Internal)..]);
        }

        DenseCholesky.Factor(block, Internal);
        DenseCholesky.Solve(block, Internal, columns, columns.Length / Internal);
    }

    // A column is the force on every mode from the stress of one unit displacement. Only those below the diagonal are
    // integrated; the rest are their mirror image.
    private void Integrate(int firstMode, SymmetricTensor[]? stresses = null)
    {
        Array.Clear(whole);
        for (int point = 0; point < strain.PointCount; point++)
        {
            Hooke law = laws[point];
            for (int mode = firstMode; mode < strain.ModeCount; mode++)
            {
                Point3 g = strain.Volume(point) * strain.Gradients(point)[mode];
                double hoop = strain.Volume(point) * strain.Hoops(point)[mode];
                if (dimension == 3)
                {
                    AddColumn(point, mode, 0, g.X * law[0] + g.Y * law[3] + g.Z * law[5]);
                    AddColumn(point, mode, 1, g.Y * law[1] + g.X * law[3] + g.Z * law[4]);
                    AddColumn(point, mode, 2, g.Z * law[2] + g.Y * law[4] + g.X * law[5]);
                }
                else
                {
                    AddColumn(point, mode, 0, g.X * law[0] + g.Y * law[3] + hoop * law[2]);
                    AddColumn(point, mode, 1, g.Y * law[1] + g.X * law[3]);
                }
            }
        }

        for (int column = dimension * firstMode; column < size; column++)
        {
            for (int row = column + 1; row < size; row++)
            {
                whole[row * size + column] = whole[column * size + row];
            }
        }

        if (stresses is not null)
        {
            AddStressStiffness(stresses);
        }
    }

    private void AddColumn(int point, int mode, int direction, in SymmetricTensor stress)
    {
        ReadOnlySpan<Point3> gradients = strain.Gradients(point);
        ReadOnlySpan<double> hoops = strain.Hoops(point);
        Span<double> column = whole.AsSpan((dimension * mode + direction) * size, size);
        for (int other = mode; other < gradients.Length; other++)
        {
            Point3 force = stress.Times(gradients[other]);
            column[dimension * other] += force.X + stress.Zz * hoops[other];
            column[dimension * other + 1] += force.Y;
            if (dimension == 3)
            {
                column[3 * other + 2] += force.Z;
            }
        }
    }

    // It is the same in every direction but for the hoop stress, so it is summed between modes and then spread.
    private void AddStressStiffness(SymmetricTensor[] stresses)
    {
        int count = strain.ModeCount;
        Span<double> byMode = stackalloc double[count * count];
        for (int point = 0; point < stresses.Length; point++)
        {
            SymmetricTensor stress = strain.Volume(point) * stresses[point];
            ReadOnlySpan<Point3> gradients = strain.Gradients(point);
            ReadOnlySpan<double> hoops = strain.Hoops(point);
            for (int b = 0; b < count; b++)
            {
                Point3 pull = stress.Times(gradients[b]);
                for (int a = b; a < count; a++)
                {
                    byMode[a * count + b] = byMode[b * count + a] += gradients[a].Dot(pull);
                }

                for (int a = 0; a < count && hoops[b] != 0; a++)
                {
                    whole[dimension * (b * size + a)] += stress.Zz * hoops[a] * hoops[b];
                }
            }
        }

        Nodal.AddToEachDirection(byMode, count, dimension, whole);
    }
}
