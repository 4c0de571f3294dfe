using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Elements;

/// <summary>Shape values, normals and areas at the integration points of one facet at a time. For one thread.</summary>
internal sealed class FacetValues(FiniteElementModel model)
{
    private readonly Dictionary<CellShape, ShapeTable> tables = [];
    private readonly List<(Point3 Position, Point3 Normal, double Area)> points = [];
    private ShapeTable? table;

    public int[] Nodes { get; private set; } = [];

    public int PointCount => points.Count;

    public ReadOnlySpan<double> Values(int point) => table!.Values(point);

    public Point3 Position(int point) => points[point].Position;

    /// <summary>Outward, and of unit length.</summary>
    public Point3 Normal(int point) => points[point].Normal;

    /// <summary>The area that a point stands for, through a plane cell's thickness or round a ring.</summary>
    public double Area(int point) => points[point].Area;

    public double Interpolate(int point, ReadOnlySpan<double> field) => Nodal.Interpolate(Values(point), Nodes, field);

    public void MoveTo(Facet facet)
    {
        CellBlock block = model.Mesh.Blocks[facet.Block];
        Section section = model.Sections[facet.Block]
            ?? throw new ModelException(
                $"a surface load lies on {block.Name}, which has no section; load its rigid part");
        CellShape shape = block.Shape.SideShape(facet.Side);
        if (!tables.TryGetValue(shape, out table))
        {
            tables[shape] = table = new ShapeTable(shape, ElementRules.OnSide(shape));
        }

        Nodes = model.Mesh.Nodes(facet);
        Point3[] locations = Array.ConvertAll(Nodes, model.Mesh.Location);
        points.Clear();
        for (int point = 0; point < table.Rule.Count; point++)
        {
            Mapping map = table.Map(point, locations);
            Point3 normal = map.First.Cross(shape.Dimension == 2 ? map.Second : Point3.Axis(2));

            // A collapsed cell may have a side with no area, and so no normal.
            double area = table.Rule.Weights[point] * normal.Length * section.DepthAt(map.Position);
            points.Add((map.Position, normal.Length > 0 ? normal.Unit : default, area));
        }
    }
}
