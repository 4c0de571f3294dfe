using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Nonlinear;

/// <summary>
/// The stiffness of loads that change as the model moves: pressure, which follows its surface, and centrifugal force.
/// Only the symmetric part is kept, which slows Newton's method at most and changes no equilibrium.
/// </summary>
internal sealed class LoadStiffness(FiniteElementModel model, Mesh displaced, double time, double[]? temperatures)
{
    private readonly int dimension = model.Mesh.Dimension;

    public IEnumerable<DofMatrix> Of(StaticStep step) =>
        step.SurfaceLoads.Where(load => load.Follows).SelectMany(OfPressure).Concat(step.BodyLoads.SelectMany(OfBody));

    // The force on node a is -p Na depth (x,1 x x,2), where a plane edge's second tangent is z.
    private IEnumerable<DofMatrix> OfPressure(SurfaceLoad load)
    {
        var tables = new Dictionary<CellShape, ShapeTable>();
        foreach (Facet facet in load.Facets)
        {
            CellShape shape = displaced.Blocks[facet.Block].Shape.SideShape(facet.Side);
            ShapeTable table = tables.GetValueOrDefault(shape)
                ?? (tables[shape] = new(shape, ElementRules.OnSide(shape)));
            (Section section, int[] nodes) = (model.Sections[facet.Block]!, displaced.Nodes(facet));
            DofMatrix matrix = Empty(nodes);
            Point3[] locations = Array.ConvertAll(nodes, displaced.Location);
            for (int point = 0; point < table.Rule.Count; point++)
            {
                (Point3 at, Point3 first, Point3 second, Point3 z) = table.Map(point, locations);
                second = dimension == 3 ? second : z;
                for (int dof = 0; dof < dimension * locations.Length; dof++)
                {
                    (Point3 move, Point3 slope) =
                        (Point3.Axis(dof % dimension), table.Derivatives(point)[dof / dimension]);
                    double deepening =
                        table.Values(point)[dof / dimension] * (section.DepthAt(at + move) - section.DepthAt(at));
                    Point3 change = section.DepthAt(at) * (slope.X * move.Cross(second) + slope.Y * first.Cross(move))
                        + deepening * first.Cross(second);
                    Add(matrix, dof, table.Values(point), load.Scale.At(time) * table.Rule.Weights[point] * change);
                }
            }

            yield return matrix;
        }
    }

    // Every body load is linear in position, so a difference gives its gradient.
    private IEnumerable<DofMatrix> OfBody(BodyLoad load)
    {
        Point3[] gradient =
            [.. Enumerable.Range(0, 3).Select(axis => load.Field(Point3.Axis(axis)) - load.Field(default))];
        foreach (IGrouping<int, CellId> block in gradient.Any(g => g != default)
            ? load.Cells.GroupBy(id => id.Block)
            : [])
        {
            Section section = model.Sections[block.Key]!;
            CellValues cell = model.VolumeValues(block.Key);
            foreach (CellId id in block)
            {
                cell.MoveTo(id.Cell);
                DofMatrix matrix = Empty(cell.Nodes.ToArray());
                for (int point = 0; point < cell.PointCount; point++)
                {
                    double size = load.Scale.At(time) * cell.Volume(point)
                        * (load.IsPerMass
                            ? section.DensityAt(cell, point, temperatures ?? model.InitialTemperatures)
                            : 1);
                    for (int dof = 0; dof < dimension * cell.NodeCount; dof++)
                    {
                        Point3 change = -size * cell.Values(point)[dof / dimension] * gradient[dof % dimension];
                        Add(matrix, dof, cell.Values(point), change);
                    }
                }

                yield return matrix;
            }
        }
    }

    private DofMatrix Empty(int[] nodes) => new(
        [.. nodes.SelectMany(node => Enumerable.Range(3 * node, dimension))],
        new double[dimension * nodes.Length * dimension * nodes.Length]);

    private void Add(DofMatrix matrix, int column, ReadOnlySpan<double> shapes, Point3 change)
    {
        int size = dimension * shapes.Length;
        for (int row = 0; row < size; row++)
        {
            double half = shapes[row / dimension] * change[row % dimension] / 2;
            matrix.Entries[column * size + row] += half;
            matrix.Entries[row * size + column] += half;
        }
    }
}
