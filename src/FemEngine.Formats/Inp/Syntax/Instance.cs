using FemEngine.Meshing.Geometry;

namespace FemEngine.Formats.Inp.Syntax;

/// <summary>One placed copy of a part. It has node and element numbers of its own.</summary>
internal sealed class Instance(string name)
{
    public string Name => name;

    public Point3 Translation { get; set; }

    /// <summary>Made after the translation, about a unit axis through a point.</summary>
    public (Point3 Through, Point3 Axis, double Angle)? Rotation { get; set; }

    public Point3 Place(Point3 point) => Rotation is { } rotation
        ? rotation.Through + Turn(point + Translation - rotation.Through)
        : point + Translation;

    public Point3 Turn(Point3 vector) => Rotation is { } rotation
        ? vector.Rotated(rotation.Axis, rotation.Angle)
        : vector;
}
