using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Machines.Solids.Design;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Modelling;

/// <summary>Turns supports and loads into a static step.</summary>
internal sealed class StructuralLoading(SolidModel solid)
{
    private readonly List<Support> supports = [];
    private readonly List<PointLoad> pointLoads = [];
    private readonly List<SurfaceLoad> surfaceLoads = [];
    private readonly List<BodyLoad> bodyLoads = [];
    private double[]? temperatures;
    private CellId[]? allCells;

    private Mesh Mesh => solid.Mesh;

    private CellId[] AllCells => allCells ??= solid.Cells(solid.Model.ElasticBlocks);

    /// <param name="staysPut">Whether what is only held stays where the last step left it.</param>
    public void Hold(IEnumerable<SolidSupport> given, bool staysPut) => solid.Each(given, support =>
        supports.AddRange(support.Movements.Select(held => Hold(support, held.Direction, held.Value ?? 0) with
        {
            KeepsLastValue = staysPut && held.Value is null,
            RampsFromLastValue = solid.Design.IsNonlinear,
        })));

    /// <param name="amplitude">None for the whole load throughout the step.</param>
    public void Apply(IEnumerable<SolidLoad> loads, Table? amplitude) => solid.Each(loads, load =>
    {
        RefuseIfIdle(load);
        Add(load, new Magnitude(1, amplitude));
    });

    /// <summary>Takes the last step's loads off. Temperatures change evenly by themselves.</summary>
    public void Withdraw(IEnumerable<SolidLoad> loads, Table amplitude) =>
        solid.Each(loads.Where(load => load is not TemperatureLoad), load => Add(load, new Magnitude(1, amplitude)));

    public StaticStep Step() => new()
    {
        Supports = [.. supports, .. solid.Rigid.Guides(supports)],
        PointLoads = pointLoads,
        SurfaceLoads = surfaceLoads,
        BodyLoads = bodyLoads,
        Temperatures = temperatures,
    };

    private Support Hold(SolidSupport support, HeldDirection direction, double value)
    {
        int[] nodes = solid.Rigid.Leading(solid[support.At].Nodes);
        if (direction != HeldDirection.Normal)
        {
            return new Support(support.Name, nodes, (int)direction, value);
        }

        var faces = new FaceSamples(solid.Drawn, solid.Faces(support.At, "'normal'"));
        if (faces.FlatNormal is { } normal)
        {
            int along = Enumerable.Range(0, 3).MaxBy(axis => Math.Abs(normal[axis]));
            Point3 across = Mesh.Dimension == 2 ? normal.InPlane.Perpendicular : Point3.Axis((along + 1) % 3);
            return Math.Abs(normal[along]) == 1
                ? new Support(support.Name, nodes, along, normal[along] * value)
                : new Support(support.Name, nodes, Dof.X, value)
                {
                    Orientation = CoordinateSystem.Rectangular(normal, across),
                };
        }

        if (solid[support.At].Nodes.Any(solid.Rigid.Holds))
        {
            throw new DesignException(support.At.Key, "on a rigid part 'normal' needs a flat face; hold x, y or z");
        }

        return faces.Cylinder(Array.ConvertAll(nodes, Mesh.Location)) is var (system, outward)
            ? new Support(support.Name, nodes, Dof.X, outward * value) { Orientation = system }
            : throw new DesignException(support.At.Key,
                "'normal' needs one flat or cylindrical face, and this is neither; give each face its own support");
    }

    private void Add(SolidLoad load, Magnitude share)
    {
        Magnitude Of(double value) => share with { Value = value };
        switch (load)
        {
            case PressureLoad pressure:
                surfaceLoads.Add(SurfaceLoad.Pressure(ElasticFaces(pressure, "a pressure"), Of(pressure.Pressure)));
                break;
            case ForceLoad force:
                Spread(force, share);
                break;
            case TractionLoad even:
                surfaceLoads.Add(new SurfaceLoad(ElasticFaces(even, "a traction"), (_, _) => even.Traction, share));
                break;
            case TorqueLoad torque:
                Facet[] twisted = ElasticFaces(torque, "a torque");
                Func<Point3, Point3> traction = new FaceSamples(solid.Drawn, twisted).Twisting(torque.Torque);
                surfaceLoads.Add(new SurfaceLoad(twisted, (position, _) => traction(position), share));
                break;
            case GravityLoad gravity:
                bodyLoads.Add(BodyLoad.Gravity(AllCells, gravity.Acceleration, Of(gravity.Acceleration.Length)));
                break;
            case RotationLoad spin:
                bodyLoads.Add(BodyLoad.Centrifugal(AllCells, spin.Centre, spin.Axis, Of(spin.Speed * spin.Speed)));
                break;
            case TemperatureLoad { AtOrigin: { } atOrigin } heating:
                temperatures =
                    [.. Enumerable.Range(0, Mesh.NodeCount)
                        .Select(node => atOrigin + heating.Gradient.Dot(Mesh.Location(node)))];
                break;
        }
    }

    private bool IsRigid(Facet facet) => solid.Parts[facet.Block].Material.IsRigid;

    private Facet[] ElasticFaces(PlacedLoad load, string what) =>
        solid.Faces(load.At, what) is var facets && !facets.Any(IsRigid)
            ? facets
            : throw new DesignException(load.At.Key, $"{what} cannot act on a rigid part; give it a force");

    private void RefuseIfIdle(SolidLoad given)
    {
        if (given is not PlacedLoad load)
        {
            return;
        }

        Point3? direction = load is PressureLoad
            ? new FaceSamples(solid.Drawn, solid.Faces(load.At, "a pressure")).FlatNormal
            : (load as ForceLoad)?.Force ?? (load as TractionLoad)?.Traction;
        bool IsHeld(int axis) => !solid.Rigid.Leading(solid[load.At].Nodes)
            .Except(supports.Where(held => held.Direction == axis && held.Orientation is null)
                .SelectMany(held => held.Nodes))
            .Any();
        if (Enumerable.Range(0, Mesh.Dimension).Where(axis => direction?[axis] != 0).All(IsHeld))
        {
            throw new DesignException(load.At.Key,
                "a support holds all of this place, so the load would never reach the part; move one of them");
        }
    }

    private void Spread(ForceLoad load, Magnitude scale)
    {
        if (solid[load.At].Facets is [_, ..] picked && !picked.All(IsRigid))
        {
            Facet[] facets = ElasticFaces(load, "a spread force");
            Point3 traction = load.Force / new FaceSamples(solid.Drawn, facets).Area;
            surfaceLoads.Add(new SurfaceLoad(facets, (_, _) => traction, scale));
            return;
        }

        foreach ((int node, double share) in NodeShares.Of(solid, load.At))
        {
            pointLoads.AddRange(Enumerable.Range(0, Mesh.Dimension).Where(axis => load.Force[axis] != 0)
                .Select(axis => new PointLoad(new Dof(node, axis), scale with { Value = share * load.Force[axis] })));
        }
    }
}
