using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Contact.Mortar;

/// <summary>Small anticlockwise polygons.</summary>
internal static class Polygons
{
    /// <summary>The part of a polygon within a convex window, by Sutherland and Hodgman's method.</summary>
    public static List<Point2> Clip(List<Point2> polygon, List<Point2> window)
    {
        for (int side = 0; side < window.Count && polygon.Count > 0; side++)
        {
            (Point2 start, Point2 along) = (window[side], window[(side + 1) % window.Count] - window[side]);
            List<Point2> kept = [];
            for (int i = 0; i < polygon.Count; i++)
            {
                (Point2 from, Point2 to) = (polygon[i], polygon[(i + 1) % polygon.Count]);
                (double fromInside, double toInside) = (along.Cross(from - start), along.Cross(to - start));
                if (fromInside >= 0)
                {
                    kept.Add(from);
                }

                if (fromInside * toInside < 0)
                {
                    kept.Add(from + fromInside / (fromInside - toInside) * (to - from));
                }
            }

            // A collapsed quadrilateral has a side with no direction.
            polygon = along.Length > 1e-9 ? kept : polygon;
        }

        return polygon;
    }

    public static (double Area, Point2 Centroid) Measure(List<Point2> polygon)
    {
        (double area, Point2 moment) = (0, default);
        for (int i = 2; i < polygon.Count; i++)
        {
            double part = (polygon[i - 1] - polygon[0]).Cross(polygon[i] - polygon[0]) / 2;
            (area, moment) = (area + part, moment + part / 3 * (polygon[0] + polygon[i - 1] + polygon[i]));
        }

        return (area, moment / area);
    }

    public static bool Contains(List<Point2> polygon, Point2 point)
    {
        bool isInside = false;
        for (int i = 0; i < polygon.Count; i++)
        {
            isInside ^= point.RayCrosses(polygon[i], polygon[(i + 1) % polygon.Count]);
        }

        return isInside;
    }
}
