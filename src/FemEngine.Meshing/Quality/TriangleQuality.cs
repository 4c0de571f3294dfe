using FemEngine.Meshing.Geometry;

namespace FemEngine.Meshing.Quality;

/// <summary>Measures of one triangle with corners a, b, c and mid-side nodes ab, bc, ca.</summary>
internal static class TriangleQuality
{
    /// <summary>The squared sine of the smallest angle between the chords, negative if they run clockwise.</summary>
    public static double SquaredSine(Point2 a, Point2 b, Point2 c)
    {
        // The smallest angle lies between the two longest sides.
        double ab = (b - a).LengthSquared, bc = (c - b).LengthSquared, ca = (a - c).LengthSquared;
        double twiceArea = (b - a).Cross(c - a);
        return twiceArea * Math.Abs(twiceArea) / double.MaxNative(ab * bc, ca * double.MaxNative(ab, bc));
    }

    /// <summary>
    /// A lower bound on the least Jacobian anywhere in the cell over the greatest: 1 if the sides are straight, and not
    /// positive if the cell folds. It is exact when at most one side is curved.
    /// </summary>
    public static double JacobianRatio(Point2 a, Point2 b, Point2 c, Point2 ab, Point2 bc, Point2 ca)
    {
        // The tangents u and v are linear, so u x v is a quadratic that lies between its six Bernstein coefficients.
        (b, c, ab, bc, ca) = (b - a, c - a, ab - a, bc - a, ca - a);
        Point2 controlAb = 2 * ab - 0.5 * b, controlBc = 2 * bc - 0.5 * (b + c), controlCa = 2 * ca - 0.5 * c;
        ReadOnlySpan<Point2> u = [controlAb, b - controlAb, controlBc - controlCa];
        ReadOnlySpan<Point2> v = [controlCa, controlBc - controlAb, c - controlCa];
        (double least, double greatest) = (double.MaxValue, double.Epsilon);
        for (int i = 0; i < 3; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double coefficient = u[i].Cross(v[j]) + u[j].Cross(v[i]);
                (least, greatest) = (Math.Min(least, coefficient), Math.Max(greatest, Math.Abs(coefficient)));
            }
        }

        return least / greatest;
    }
}
