using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Results;
using FemEngine.Machines.Solids.Design;
using FemEngine.Machines.Solids.Modelling;
using FemEngine.Machines.Solids.Outlines;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>Finds where a sharp edge presses on a surface that reaches beyond it, as a flat punch's does.</summary>
internal sealed class ContactEdges(SolidSolution solution)
{
    // The cosine of the greatest angle between a facet's normal and that of the contact in which it takes part.
    private const double Facing = 0.5;

    private SolidModel Solid => solution.Solid;

    /// <summary>Each place twice: where the edge is drawn, and where the point that it presses on is.</summary>
    public List<Singularity> Find()
    {
        if (Solid.Contacts.Count == 0)
        {
            return [];
        }

        ILookup<Facet, FacetCorner> sharp = Suspects.ConvexCorners(Solid).ToLookup(corner => corner.Facet);
        Edge[] edges =
        [
            .. from contact in Solid.Contacts
               from state in solution.States
               from edge in Pressing(contact, state, sharp, contact.Pair.Slave, contact.Pair.Master)
                   .Concat(Pressing(contact, state, sharp, contact.Pair.Master, contact.Pair.Slave))
               select edge,
        ];
        HashSet<int> nodes = [.. edges.SelectMany(edge => edge.Touched.Nodes.Append(edge.Node))];
        Dictionary<int, SiteReading> readings = solution.ReadingsAt(nodes.Contains);
        return [.. edges.SelectMany(edge => Zones(edge, readings)).DistinctBy(zone => zone.Location)];
    }

    /// <param name="slack">How much further than an edge a closed node may be, for slip and interference.</param>
    private static bool IsPressed(FacetCorner corner, IReadOnlyList<ContactState> closed, Mesh moved, double slack)
    {
        double Distance(ContactState state) => moved.Location(state.Node).DistanceTo(moved.Location(corner.Node));
        return closed.MinBy(Distance) is { } nearest
            && Distance(nearest) < nearest.Length + Math.Abs(nearest.Gap) + slack
            && Math.Abs(nearest.Normal.Dot(corner.Normal)) > Facing;
    }

    // A step past the edge carries the nearest point along, unless both surfaces end together.
    private static bool ReachesBeyond(TouchedSurface other, FacetCorner corner, double step)
    {
        (Point3 place, Point3 outward) = (other.Moved.Location(corner.Node), corner.Beyond);
        return (other.Nearest(place + step * outward).Position - other.Nearest(place).Position).Dot(outward) > step / 2;
    }

    private IEnumerable<Edge> Pressing(
        PlacedContact contact, SolidState state, ILookup<Facet, FacetCorner> sharp, Facet[] own, Facet[] opposite)
    {
        var other = new TouchedSurface(state.Deformation, opposite);
        IReadOnlyList<ContactState> closed = contact.In(state.Frame).Closed;
        return from corner in own.SelectMany(facet => sharp[facet])
               let radius = Radius(contact.Contact, corner)
               let slack = radius / 3 + Math.Abs(contact.Pair.Interference)
               where IsPressed(corner, closed, other.Moved, slack) && ReachesBeyond(other, corner, radius / 2)
               select new Edge(
                   corner.Node, other.Nearest(other.Moved.Location(corner.Node)), other.Facing(corner.Node), radius);
    }

    private double Radius(SolidContact contact, FacetCorner corner) => Singularity.Rounded(Solid.Design.IsAdaptive
        ? Singularity.ZoneShare * Solid.Design.ElasticParts
            .Where(part => contact.First.Parts.Concat(contact.Second.Parts).Contains(part.Name)).Min(Drawing.Wall)
        : 1.5 * new FacetPatch(Solid.Mesh, corner.Facet).MeanEdgeLength);

    private IEnumerable<Singularity> Zones(Edge edge, Dictionary<int, SiteReading> readings)
    {
        SiteReading worst = edge.Touched.Nodes.Append(edge.Node).Where(readings.ContainsKey)
            .Select(node => readings[node]).MaxBy(reading => reading.Stress);
        Point3 place = Solid.Mesh.Location(edge.Node);
        Point3[] places = place.DistanceTo(edge.TouchedPlace) < edge.Radius / 4 ? [place] : [place, edge.TouchedPlace];
        return places.Select(
            each => new Singularity(worst.Part, each, SingularCause.ContactEdge, edge.Radius, worst.Stress, []));
    }

    private sealed record Edge(int Node, FacetPoint Touched, Point3 TouchedPlace, double Radius);
}
