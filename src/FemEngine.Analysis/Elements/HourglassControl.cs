using FemEngine.Analysis.Materials;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Elements;

/// <summary>
/// Flanagan and Belytschko's springs on the modes that a cell's mean strain does not see. They do no work on any linear
/// field, and they come from the shear modulus alone, so they cannot lock. For one thread.
/// </summary>
internal sealed class HourglassControl
{
    // This gives a cube about a hundredth of its true bending stiffness.
    private const double Share = 0.02;

    private readonly int dimension;
    private readonly double[][] patterns;
    private readonly double[] coupling;

    public HourglassControl(CellShape shape)
    {
        Point3[] corners = Interpolation.Of(shape).ReferenceNodes.ToArray();
        Func<Point3, double>[] modes = [c => c.X * c.Y, c => c.Y * c.Z, c => c.Z * c.X, c => c.X * c.Y * c.Z];
        dimension = shape.Dimension;
        patterns = [.. modes.Take(dimension == 3 ? 4 : 1).Select(mode => corners.Select(mode).ToArray())];
        coupling = new double[corners.Length * corners.Length];
    }

    private int NodeCount => patterns[0].Length;

    public void MoveTo(StrainOperator cell, Hooke law)
    {
        ReadOnlySpan<Point3> gradients = cell.Gradients(0), locations = cell.Values.NodeLocations;
        double stiffness = 0;
        foreach (Point3 gradient in gradients)
        {
            stiffness += Share * law.ShearModulus * cell.Volume(0) * gradient.LengthSquared;
        }

        Array.Clear(coupling);
        Span<double> mode = stackalloc double[NodeCount];
        foreach (double[] pattern in patterns)
        {
            Point3 linearPart = default;
            for (int node = 0; node < NodeCount; node++)
            {
                linearPart += pattern[node] * (locations[node] - locations[0]);
            }

            for (int node = 0; node < NodeCount; node++)
            {
                mode[node] = (pattern[node] - linearPart.Dot(gradients[node])) / NodeCount;
            }

            for (int i = 0; i < coupling.Length; i++)
            {
                coupling[i] += stiffness * mode[i / NodeCount] * mode[i % NodeCount];
            }
        }
    }

    public void AddStiffness(Span<double> matrix) => Nodal.AddToEachDirection(coupling, NodeCount, dimension, matrix);

    public void AddForces(ReadOnlySpan<Point3> displacements, Span<Point3> forces)
    {
        for (int i = 0; i < coupling.Length; i++)
        {
            forces[i / NodeCount] += coupling[i] * displacements[i % NodeCount];
        }
    }
}
