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
    private const double Flush = 1 - 1e-9;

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

    // An edge in the middle of a slave's facet may be carried by the furthest of its nodes.
    private static bool IsWithinFacet(FacetCorner corner, FacetPoint touched, HashSet<int> closed, double slack) =>
        touched.Nodes.Any(closed.Contains) && touched.Distance < slack
        && -touched.Normal.Dot(corner.Normal) > Facing;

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
        HashSet<int> closedNodes = [.. closed.Select(node => node.Node)];
        bool isSlippery = contact.Pair.Law is { Friction: 0, IsTied: false }
            && opposite.All(facet => Solid.Parts[facet.Block].Material.IsRigid);
        return from corner in own.SelectMany(facet => sharp[facet])
               let radius = Radius(contact.Contact, corner)
               let slack = radius / 3 + Math.Abs(contact.Pair.Interference)
               let touched = other.Nearest(other.Moved.Location(corner.Node))
               where IsPressed(corner, closed, other.Moved, slack) || IsWithinFacet(corner, touched, closedNodes, slack)
               where ReachesBeyond(other, corner, radius / 2) && !(isSlippery && LiesFlat(corner, touched, closedNodes))
               select new Edge(corner.Node, touched, other.Facing(corner.Node), radius);
    }

    // A smooth rigid flat acts as a plane of symmetry, and a corner of up to a right angle has no singularity on one.
    private bool LiesFlat(FacetCorner corner, FacetPoint touched, HashSet<int> closed) =>
        !corner.IsObtuse && -corner.Normal.Dot(touched.Normal) > Flush
        && FacetCorner.Of(Solid.Mesh, corner.Facet).All(each => closed.Contains(each.Node));

    private double Radius(SolidContact contact, FacetCorner corner) => Singularity.Rounded(Solid.Design.IsAdaptive
        ? Singularity.ZoneShare * Solid.Design.ElasticParts
            .Where(part => contact.First.Parts.Concat(contact.Second.Parts).Contains(part.Name)).Min(Drawing.Wall)
        : 1.5 * new FacetPatch(Solid.Mesh, corner.Facet).MeanEdgeLength);

    private IEnumerable<Singularity> Zones(Edge edge, Dictionary<int, SiteReading> readings)
    {
        SiteReading worst = edge.Touched.Nodes.Append(edge.Node).Where(readings.ContainsKey)
            .Select(node => readings[node]).MaxBy(reading => reading.Stress);
        Point3 place = Solid.Mesh.Location(edge.Node);

        // A narrow face may belong to a deep cell, and the whole cell feels the edge.
        double radius = Math.Max(edge.Radius, Solid.Design.IsAdaptive ? 0 : Singularity.Rounded(1.5 * worst.Size));
        Point3[] places = place.DistanceTo(edge.TouchedPlace) < radius / 4 ? [place] : [place, edge.TouchedPlace];
        return places.Select(
            each => new Singularity(worst.Part, each, SingularCause.ContactEdge, radius, worst.Stress, []));
    }

    private sealed record Edge(int Node, FacetPoint Touched, Point3 TouchedPlace, double Radius);
}
