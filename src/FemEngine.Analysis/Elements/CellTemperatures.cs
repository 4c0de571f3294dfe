using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Elements;

/// <summary>
/// Interpolates temperature for a cell's material. Fully integrated boxes take it one order lower than displacement, as
/// Abaqus and CalculiX do, so that thermal strain is no richer than the strain that must follow it.
/// </summary>
internal sealed class CellTemperatures(ElementType type)
{
    private readonly double[][] weights = Array.ConvertAll(ElementRules.Of(type).Stress.Points, point =>
        Interpolation.Of(type.Shape) is BoxInterpolation box && type.Formulation != Formulation.Reduced
            ? OneOrderLower(box, point)
            : Interpolation.Of(type.Shape).ValuesAt(point));

    /// <param name="field">By mesh node; none means 0.</param>
    public double At(int point, ReadOnlySpan<int> nodes, double[]? field) =>
        field is null ? 0 : Nodal.Interpolate(weights[point], nodes, field);

    /// <summary>
    /// The least-squares fit, which keeps the cell's mean. It meets a quadratic field at the 2 x 2 x 2 Gauss points.
    /// </summary>
    private static double[] OneOrderLower(Interpolation box, Point3 point)
    {
        if (!box.Shape.IsQuadratic)
        {
            return box.ValuesAt(default);
        }

        double[] shares = Interpolation.Of(box.Shape.Linear).ValuesAt(Math.Sqrt(3) * point);
        double[][] samples = [.. shares.Select((_, corner) => box.ValuesAt(box.ReferenceNodes[corner] / Math.Sqrt(3)))];
        return [.. Enumerable.Range(0, box.Shape.NodeCount)
            .Select(node => shares.Zip(samples, (share, sample) => share * sample[node]).Sum())];
    }
}
