using FemEngine.Meshing.Boundaries;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Triangulation;
using static FemEngine.Meshing.Delaunay.Triangles;

namespace FemEngine.Meshing.Delaunay;

/// <summary>
/// Finds each triangle's region by flooding inwards from the box: crossing a wall enters or leaves each of its loops.
/// </summary>
internal static class RegionLabels
{
    public static void Assign(Triangles triangles, List<Segment> walls)
    {
        var flooded = new bool[triangles.Count];
        var sides = new List<int>();
        var doors = new Stack<Door>();
        doors.Push(new Door(triangles.Leaving(0), []));
        while (doors.TryPop(out Door? door))
        {
            if (flooded[door.Side / 3])
            {
                continue;
            }

            Segment? crossed = triangles[door.Side].Wall == None ? null : walls[triangles[door.Side].Wall];
            List<RegionLoop> within = crossed is null ? [] : Toggle(door.Within, crossed.Strand.Path.Loops);
            int region = crossed is null ? None : RegionWithin(within, crossed.From.Point);
            Flood(triangles, door.Side / 3, region, flooded, sides);
            foreach (int side in sides)
            {
                if (triangles[side].Wall != None && !flooded[triangles[side].Twin / 3])
                {
                    doors.Push(new Door(triangles[side].Twin, within));
                }
            }
        }
    }

    // Labels the triangles that can be reached without crossing a wall, and lists their sides.
    private static void Flood(Triangles triangles, int seed, int region, bool[] flooded, List<int> sides)
    {
        sides.Clear();
        Enter(seed);
        for (int i = 0; i < sides.Count; i++)
        {
            Side side = triangles[sides[i]];
            if (side.Wall == None && side.Twin != None && !flooded[side.Twin / 3])
            {
                Enter(side.Twin / 3);
            }
        }

        void Enter(int triangle)
        {
            flooded[triangle] = true;
            triangles.SetRegion(triangle, region);
            sides.Add(3 * triangle);
            sides.Add(3 * triangle + 1);
            sides.Add(3 * triangle + 2);
        }
    }

    private static List<RegionLoop> Toggle(List<RegionLoop> within, List<RegionLoop> crossed)
    {
        var toggled = new List<RegionLoop>(within);
        foreach (RegionLoop loop in crossed)
        {
            if (!toggled.Remove(loop))
            {
                toggled.Add(loop);
            }
        }

        return toggled;
    }

    private static int RegionWithin(List<RegionLoop> within, Point2 place)
    {
        RegionLoop? owner = null;
        foreach (RegionLoop loop in within)
        {
            List<RegionLoop> own = within.FindAll(other => other.RegionIndex == loop.RegionIndex && other != loop);
            if (loop.IsHole && own.Find(other => other.IsHole) is { } hole)
            {
                throw new MeshingException($"Near {place}, {hole} lies inside {loop}.");
            }

            if (own.Count > 0)
            {
                continue;
            }

            if (loop.IsHole)
            {
                throw new MeshingException($"Near {place}, {loop} lies outside the region's outline.");
            }

            owner = owner is null ? loop : throw new MeshingException(
                $"Regions '{owner.RegionName}' and '{loop.RegionName}' overlap near {place}. "
                + "A region inside another must lie in one of its holes.");
        }

        return owner?.RegionIndex ?? None;
    }

    /// <summary>A side to enter by, and the loops that hold the place it is entered from.</summary>
    private sealed record Door(int Side, List<RegionLoop> Within);
}
