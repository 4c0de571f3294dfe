using FemEngine.Machines.Solids.Design;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Sweeping;

namespace FemEngine.Machines.Solids.Modelling;

/// <summary>Makes layers meet wherever a selector needs nodes along a sweep.</summary>
internal static class LayerStations
{
    // A face this near, as a share of its layer, is moved; otherwise the layer is divided.
    private const double Near = 0.25;

    public static Layers Through(SolidDesign design, Layers layers)
    {
        List<double> faces = [.. layers.Fractions], pinned = [0, 1];
        foreach (double station in Stations(design).Where(station => station is > 0 and < 1))
        {
            if (pinned.Exists(face => Math.Abs(face - station) < Picker.Tolerance))
            {
                continue;
            }

            int above = faces.FindIndex(face => face >= station);
            int nearer = faces[above] - station < station - faces[above - 1] ? above : above - 1;
            bool isNear = Math.Abs(faces[nearer] - station) < Near * (faces[above] - faces[above - 1]);
            faces.Insert(above, station);
            if (isNear && !pinned.Contains(faces[nearer == above ? above + 1 : nearer]))
            {
                faces.RemoveAt(nearer == above ? above + 1 : nearer);
            }

            pinned.Add(station);
        }

        return new Layers(faces);
    }

    private static IEnumerable<double> Stations(SolidDesign design)
    {
        IEnumerable<Point3> points = design.Selectors.Select(selector => selector.Point).OfType<Point3>();
        return design.Form == SolidForm.Revolved
            ? points.Select(point => (Math.Atan2(point.Z, point.X) + Math.Tau) % Math.Tau / design.Angle)
            : design.Selectors.SelectMany(selector => selector.Limits).Where(limit => limit.Name == "z")
                .SelectMany(limit => new[] { limit.Low, limit.High })
                .Concat(points.Select(point => point.Z))
                .Select(z => z / design.Thickness);
    }
}
