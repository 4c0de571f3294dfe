namespace FemEngine.Analysis.Elements;

/// <summary>
/// Interpolates temperature for a cell's material. Fully integrated boxes take it one order lower than displacement, as
/// Abaqus and CalculiX do, so that thermal strain is no richer than the strain that must follow it.
/// </summary>
internal sealed class CellTemperatures(ElementType type)
{
    private readonly double[][] weights = Array.ConvertAll(ElementRules.Of(type).Stress.Points, point =>
        Interpolation.Of(type.Shape) is BoxInterpolation && type.Formulation != Formulation.Reduced
            ? Interpolation.Of(type.Shape.Linear).ValuesAt(type.Shape.IsQuadratic ? point : default)
            : Interpolation.Of(type.Shape).ValuesAt(point));

    /// <param name="field">By mesh node; none means 0.</param>
    public double At(int point, ReadOnlySpan<int> nodes, double[]? field) =>
        field is null ? 0 : Nodal.Interpolate(weights[point], nodes, field);
}
