namespace FemEngine.Analysis.Elements;

internal sealed class LinearTriangle() : Interpolation(dimension: 2, order: 1, [0, 0, 1, 0, 0, 1])
{
    public override void Evaluate(ReadOnlySpan<double> point, Span<double> values, Span<double> derivatives)
    {
        (values[0], values[1], values[2]) = (1 - point[0] - point[1], point[0], point[1]);
        ReadOnlySpan<double> slopes = [-1, -1, 1, 0, 0, 1];
        slopes.CopyTo(derivatives);
    }
}
