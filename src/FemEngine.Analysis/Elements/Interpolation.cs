using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Elements;

/// <summary>Shape functions on a reference cell, whose unused coordinates are zero.</summary>
internal abstract class Interpolation
{
    private static readonly Dictionary<CellShape, Interpolation> ByShape = new Interpolation[]
    {
        new BoxInterpolation(CellShape.Line2), new BoxInterpolation(CellShape.Line3),
        new BoxInterpolation(CellShape.Quad4), new BoxInterpolation(CellShape.Quad8),
        new BoxInterpolation(CellShape.Hexa8), new BoxInterpolation(CellShape.Hexa20),
        new SimplexInterpolation(CellShape.Triangle3), new SimplexInterpolation(CellShape.Triangle6),
        new SimplexInterpolation(CellShape.Tetra4), new SimplexInterpolation(CellShape.Tetra10),
        new WedgeInterpolation(CellShape.Wedge6), new WedgeInterpolation(CellShape.Wedge15),
    }.ToDictionary(interpolation => interpolation.Shape);

    private readonly Point3[] nodes;

    protected Interpolation(CellShape shape, Point3[] corners)
    {
        Shape = shape;
        nodes = new Point3[shape.NodeCount];
        corners.CopyTo(nodes, 0);
        for (int node = corners.Length; node < nodes.Length; node++)
        {
            (int from, int to) = shape.Edges[node - corners.Length];
            nodes[node] = (corners[from] + corners[to]) / 2;
        }
    }

    public CellShape Shape { get; }

    public ReadOnlySpan<Point3> ReferenceNodes => nodes;

    public static Interpolation Of(CellShape shape) => ByShape[shape];

    /// <param name="derivatives">By the reference coordinates.</param>
    public abstract void Evaluate(Point3 point, Span<double> values, Span<Point3> derivatives);

    /// <summary>
    /// A Gauss rule. Level 1 is the centre, level 2 integrates the product of two linear fields, and level 3 that of
    /// two quadratic ones.
    /// </summary>
    public abstract QuadratureRule Rule(int level);

    /// <summary>How far a point is outside the reference cell, whose edges count as 1; not positive inside.</summary>
    public abstract double Outside(Point3 point);

    public double[] ValuesAt(Point3 point)
    {
        var values = new double[nodes.Length];
        Evaluate(point, values, new Point3[nodes.Length]);
        return values;
    }
}
