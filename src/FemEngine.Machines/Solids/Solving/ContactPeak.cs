using FemEngine.Analysis.Results;
using FemEngine.Machines.Solids.Modelling;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sizing;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>A contact's greatest pressure away from singularities, and how well its patches are resolved.</summary>
internal sealed class ContactPeak
{
    /// <summary>With fewer edges than this to a half-width, the overshoot beside the rim can top the peak.</summary>
    public const int LeastDepth = 4;

    // The peak's error is about this over the square of the edges to a half-width.
    private const double HertzError = 0.75;

    // A patch matters if it carries this share of the greatest force.
    private const double Notable = 0.05;
    private const double Growth = 0.35;

    private readonly Mesh mesh;
    private readonly ContactPatches search;
    private readonly (SolidState State, ContactPatch Patch)[] patches;
    private readonly Pressed peak;
    private readonly double cellError;

    public ContactPeak(SolidSolution solution, PlacedContact contact, SingularZones zones)
    {
        (Contact, mesh, search) = (contact, solution.Solid.Mesh, new ContactPatches(solution.Solid.Mesh, contact));
        double force = solution.States.Max(state => contact.In(state.Frame).NormalForce);
        double noise = 1e-8 * solution.States.Max(state => state.Frame.Equilibrium!.NodalForces.Max(Math.Abs));
        SolidState[] states = force > noise ? [.. solution.States] : [];
        patches =
        [
            .. from state in contact.Pair.Law.IsTied ? [] : states
               from patch in search.In(contact.In(state.Frame))
               where patch.Force >= Notable * force && patch.Nodes.All(node => zones.IsClear(mesh.Location(node.Node)))
               select (state, patch),
        ];
        peak = states.SelectMany(state => Outside(state, zones)).DefaultIfEmpty().MaxBy(each => each.Pressure);
        IsAllSingular = peak.State is null && states.Length > 0;
        IsBesideSingularity = states.SelectMany(state => contact.In(state.Frame).Closed)
            .Any(node => !zones.IsClear(mesh.Location(node.Node)));
        cellError = peak.Node is { Node: var at } ? solution.ReadingsAt(node => node == at)[at].Error : 0;
        IsEverPaired = solution.Solid.Increments(solution.Frames).Any(frame => contact.In(frame).States.Count > 0);
    }

    public PlacedContact Contact { get; }

    public string Name => Contact.Contact.Name;

    public double Pressure => peak.Pressure;

    public Point3 Location => peak.Location;

    /// <summary>Whether its surfaces ever face each other.</summary>
    public bool IsEverPaired { get; }

    public bool IsBesideSingularity { get; }

    /// <summary>Whether it presses only at singular places, so that there is no peak to give.</summary>
    public bool IsAllSingular { get; }

    /// <summary>The fewest edges to a half-width in any patch; none if no patch has a rim.</summary>
    public double? Depth => patches.Min(each => each.Patch.Depth);

    public bool IsResolved => !(Depth < LeastDepth);

    /// <summary>Relative, as far as this one mesh shows it.</summary>
    public double Error => Pressure > 0 ? Math.Max(HertzError / (Depth * Depth) ?? 0, cellError / Pressure) : 0;

    public IEnumerable<SizeSource> Remedy(double tolerance)
    {
        double needed = Math.Max(LeastDepth, Math.Sqrt(HertzError / tolerance));
        (SolidState State, ContactPatch Patch)[] coarse = Array.FindAll(patches, each => each.Patch.Depth < needed);
        return coarse.Length > 0
            ? coarse.SelectMany(each =>
                Finer(each.State, each.Patch.Nodes, Math.Clamp(each.Patch.Depth!.Value / (needed + 2), 0.2, 0.7)))
            : peak.State is null ? [] : Finer(peak.State, [peak.Node!], 0.5, reach: 3);
    }

    // Both sides are refined, each where it is drawn.
    private IEnumerable<SizeSource> Finer(SolidState state, ContactState[] nodes, double factor, double reach = 1)
    {
        var master = new TouchedSurface(state.Deformation, Contact.Pair.Master);
        return from node in nodes
               let length = search.Neighbours[node.Node].Average(next => Distance(next, node.Node))
               from place in new[] { mesh.Location(node.Node), master.Facing(node.Node) }
               select new SizeSource(place.InPlane, factor * length, reach * length, Growth);
    }

    private double Distance(int node, int other) => mesh.Location(node).DistanceTo(mesh.Location(other));

    // Beside a singularity the peak lies on its zone's rim, between two nodes.
    private IEnumerable<Pressed> Outside(SolidState state, SingularZones zones)
    {
        Dictionary<int, ContactState> closed = Contact.In(state.Frame).Closed.ToDictionary(node => node.Node);
        foreach (ContactState node in closed.Values.Where(node => zones.IsClear(mesh.Location(node.Node))))
        {
            Point3 place = mesh.Location(node.Node);
            yield return new(node.Pressure, place, state, node);
            foreach (int next in search.Neighbours[node.Node]
                .Where(next => closed.ContainsKey(next) && !zones.IsClear(mesh.Location(next))))
            {
                Point3 At(double t) => place + t * (mesh.Location(next) - place);
                double rim = Bisection.Boundary(0, 1, t => zones.IsClear(At(t)), halvings: 20);
                yield return new(double.Lerp(node.Pressure, closed[next].Pressure, rim), At(rim), state, node);
            }
        }
    }

    private readonly record struct Pressed(double Pressure, Point3 Location, SolidState? State, ContactState? Node);
}
