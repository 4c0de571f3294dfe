using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Tests.Analysis;

/// <summary>Several bodies in one mesh. A side is named after its body, as in "upper.y0".</summary>
internal static class Assemblies
{
    public static Mesh Box(string name, string element, (int, int, int) counts, Point3 low, Point3 high) =>
        Mapped(name, element, counts, at => new(
            double.Lerp(low.X, high.X, at.X), double.Lerp(low.Y, high.Y, at.Y), double.Lerp(low.Z, high.Z, at.Z)));

    public static Mesh Mapped(
        string name, string element, (int, int, int) counts, Func<Point3, Point3> map, bool curved = false)
    {
        Mesh mesh = Grids.Box(ElementType.Find(element).Shape, counts, map, curved);
        return mesh with
        {
            Blocks = [mesh.Blocks[0] with { Name = name }],
            FacetSets = mesh.FacetSets.ToDictionary(set => $"{name}.{set.Key}", set => set.Value),
        };
    }

    public static ContactPair Pair(this Mesh mesh, string slave, string master, double friction = 0) =>
        new($"{slave} on {master}", mesh.FacetSets[slave], mesh.FacetSets[master])
        { SlidesFar = true, Law = new() { Friction = friction } };

    public static Support Move(this Mesh mesh, string facets, int direction, double distance) =>
        new(facets, mesh.NodesOn(facets), direction, distance) { RampsFromLastValue = true };

    public static Magnitude Ramp(double to, double from = 0) => new(to - from, Shapes.UnitRamp, from);
}
