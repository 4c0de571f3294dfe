namespace FemEngine.Analysis.Elements;

internal sealed class QuadraticTriangle()
    : Interpolation(dimension: 2, order: 2, [0, 0, 1, 0, 0, 1, 0.5, 0, 0.5, 0.5, 0, 0.5])
{
    public override void Evaluate(ReadOnlySpan<double> point, Span<double> values, Span<double> derivatives)
    {
        // a, b and c are the area coordinates of the three corners.
        (double a, double b, double c) = (1 - point[0] - point[1], point[0], point[1]);
        ReadOnlySpan<double> shapes =
            [a * (2 * a - 1), b * (2 * b - 1), c * (2 * c - 1), 4 * a * b, 4 * b * c, 4 * c * a];
        ReadOnlySpan<double> slopes =
        [
            1 - 4 * a, 1 - 4 * a,
            4 * b - 1, 0,
            0, 4 * c - 1,
            4 * (a - b), -4 * b,
            4 * c, 4 * b,
            -4 * c, 4 * (a - c),
        ];
        shapes.CopyTo(values);
        slopes.CopyTo(derivatives);
    }
}
