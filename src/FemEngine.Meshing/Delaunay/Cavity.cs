using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Predicates;
using static FemEngine.Meshing.Delaunay.Triangles;

namespace FemEngine.Meshing.Delaunay;

/// <summary>
/// Bowyer-Watson insertion in two steps, so that a point can be judged by its neighbours before anything changes.
/// </summary>
internal sealed class Cavity(Triangles triangles)
{
    private readonly List<int> pending = [];
    private Side[] outer = new Side[64];
    private int[] visits = [];
    private int visit;
    private Point2 point;

    /// <summary>The triangles that the point would replace. After filling, those that replaced them.</summary>
    public List<int> Members { get; } = [];

    /// <summary>The sides round the cavity, anticlockwise. Filling makes each the first side of its member.</summary>
    public List<int> Rim { get; } = [];

    /// <summary>Gathers the triangles whose circumcircles hold a point, from one of them and not past a wall.</summary>
    /// <param name="grazed">A side of the rim that the point is allowed to lie on.</param>
    /// <returns>Whether the point sees the whole rim, as it must to be inserted.</returns>
    public bool Open(Point2 point, int seed, int grazed = None)
    {
        Begin(point, seed);
        bool visible = true;
        while (pending.Count > 0)
        {
            int side = pending[^1];
            pending.RemoveAt(pending.Count - 1);
            int twin = triangles[side].Twin;
            if (!triangles.OpensTo(side, point))
            {
                Rim.Add(side);
                visible &= side == grazed || Exact.Orientation(triangles.Start(side), triangles.End(side), point) > 0;
            }
            else if (visits[twin / 3] == visit)
            {
                visible = false;
            }
            else
            {
                Enter(twin);
            }
        }

        return visible;
    }

    /// <summary>Replaces the cavity with a fan of triangles round the point, and returns its vertex.</summary>
    public int Fill()
    {
        int vertex = triangles.AddVertex(point);
        Members.Add(triangles.AddTriangle(triangles.Region(Members[0])));
        Members.Add(triangles.AddTriangle(triangles.Region(Members[0])));
        int count = Rim.Count;
        if (outer.Length < count)
        {
            outer = new Side[2 * count];
        }

        for (int i = 0; i < count; i++)
        {
            outer[i] = triangles[Rim[i]];
        }

        for (int i = 0, before = count - 1; i < count; before = i++)
        {
            int first = 3 * Members[i], spoke = 3 * Members[before] + 1;
            triangles.Set(first, outer[i]);
            triangles.Set(first + 2, new Side(vertex, spoke, None));
            triangles.Set(spoke, new Side(outer[i].Origin, first + 2, None));
        }

        return vertex;
    }

    /// <summary>
    /// The wall of the rim that hides the point or, failing that, the one it sees under the widest angle, if that
    /// angle's cosine is below a limit. Otherwise None.
    /// </summary>
    public int CrowdedWall(double cosineLimit)
    {
        int crowded = None;
        foreach (int side in Rim)
        {
            if (triangles[side].Wall != None)
            {
                Point2 a = triangles.Start(side), b = triangles.End(side);
                double cosine = (a - point).Dot(b - point) / (a.DistanceTo(point) * b.DistanceTo(point));
                double rank = Exact.Orientation(a, b, point) > 0 ? cosine : (double.IsNaN(cosine) ? 0 : cosine) - 4;
                if (rank < cosineLimit)
                {
                    (crowded, cosineLimit) = (side, rank);
                }
            }
        }

        return crowded;
    }

    private void Begin(Point2 newPoint, int seed)
    {
        if (visits.Length < triangles.Count)
        {
            visits = new int[2 * triangles.Count];
        }

        point = newPoint;
        visit++;
        Members.Clear();
        Rim.Clear();
        pending.Add(3 * seed);
        Enter(3 * seed);
    }

    private void Enter(int side)
    {
        visits[side / 3] = visit;
        Members.Add(side / 3);
        pending.Add(Previous(side));
        pending.Add(Next(side));
    }
}
