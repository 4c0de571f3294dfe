using FemEngine.Analysis.Elements;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Results;

/// <param name="Shapes">The value there of the shape function of each of the cell's nodes.</param>
internal sealed record CellPoint(CellId Cell, double[] Shapes);

/// <summary>
/// Finds the cell that holds a point. Each search visits every cell, so it is meant for a few probes.
/// </summary>
internal sealed class CellLocator(Mesh mesh)
{
    // A point on a curved boundary may lie this share of a cell outside the mesh.
    private const double Margin = 0.02;

    public CellPoint? Find(Point3 point)
    {
        (CellPoint? best, double leastOutside) = (null, Margin);
        foreach ((int index, CellBlock block) in mesh.Blocks.Index())
        {
            var interpolation = Interpolation.Of(block.Shape);
            var nodes = new Point3[block.Shape.NodeCount];
            for (int cell = 0; cell < block.CellCount && leastOutside > 0; cell++)
            {
                double span = 0;
                for (int i = 0; i < nodes.Length; i++)
                {
                    nodes[i] = mesh.Location(block.Nodes(cell)[i]);
                    span = Math.Max(span, (nodes[i] - nodes[0]).LengthSquared);
                }

                if ((point - nodes[0]).LengthSquared < 2 * span && Invert(interpolation, nodes, point) is { } reference
                    && interpolation.Outside(reference) is var outside && outside < leastOutside)
                {
                    (best, leastOutside) = (new(new CellId(index, cell), interpolation.ValuesAt(reference)), outside);
                }
            }
        }

        return best;
    }

    // Newton's method from the cell's centre.
    private static Point3? Invert(Interpolation interpolation, Point3[] nodes, Point3 point)
    {
        Point3 reference = interpolation.Rule(1).Points[0];
        for (int i = 0; i < 20 && reference.Length < 10; i++)
        {
            (Point3 position, Point3 a, Point3 b, Point3 c) =
                new ShapeTable(interpolation.Shape, new QuadratureRule([reference], [1])).Map(0, nodes);
            Point3 miss = point - position;
            Point3 step =
                new Point3(miss.Dot(b.Cross(c)), miss.Dot(c.Cross(a)), miss.Dot(a.Cross(b))) / a.Dot(b.Cross(c));
            reference += step;
            if (step.Length < 1e-7)
            {
                return reference;
            }
        }

        return null;
    }
}
