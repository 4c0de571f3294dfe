using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Meshing.Quality;

/// <summary>The worst of a mesh's cells. Angles and lengths are those of the chords between corners.</summary>
/// <param name="SmallestAngle">In radians.</param>
/// <param name="LeastJacobianRatio">See <see cref="TriangleQuality.JacobianRatio"/>.</param>
internal sealed record MeshQuality(
    double SmallestAngle, double ShortestEdge, double LongestEdge, double LeastJacobianRatio)
{
    public double SmallestAngleInDegrees => double.RadiansToDegrees(SmallestAngle);

    public static MeshQuality Of(Mesh mesh)
    {
        (double squaredSine, double shortest, double longest, double jacobian) = (1, double.PositiveInfinity, 0, 1);
        Span<Point2> p = stackalloc Point2[6];
        foreach (CellBlock block in mesh.Blocks)
        {
            if (block.Shape != CellShape.Triangle6)
            {
                throw new NotSupportedException($"The quality of {block.Shape} cells cannot be measured.");
            }

            for (int cell = 0; cell < block.CellCount; cell++)
            {
                ReadOnlySpan<int> nodes = block.Nodes(cell);
                for (int i = 0; i < p.Length; i++)
                {
                    p[i] = mesh.Point(nodes[i]);
                }

                squaredSine = Math.Min(squaredSine, Math.Abs(TriangleQuality.SquaredSine(p[0], p[1], p[2])));
                jacobian = Math.Min(jacobian, TriangleQuality.JacobianRatio(p[0], p[1], p[2], p[3], p[4], p[5]));
                for (int i = 0; i < 3; i++)
                {
                    double length = p[i].DistanceTo(p[(i + 1) % 3]);
                    (shortest, longest) = (Math.Min(shortest, length), Math.Max(longest, length));
                }
            }
        }

        return new MeshQuality(Math.Asin(Math.Sqrt(squaredSine)), shortest, longest, jacobian);
    }
}
