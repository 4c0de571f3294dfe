using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Machines.Solids.Design;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Modelling;

/// <summary>Turns a design's supports and loads into a static or a frequency step.</summary>
internal sealed class StructuralLoading(SolidModel solid)
{
    private readonly List<Support> supports = [];
    private readonly List<PointLoad> pointLoads = [];
    private readonly List<SurfaceLoad> surfaceLoads = [];
    private readonly List<BodyLoad> bodyLoads = [];
    private double[]? temperatures;

    private Mesh Mesh => solid.Mesh;

    private CellId[] AllCells => solid.Cells(solid.Model.ElasticBlocks);

    public Step Step()
    {
        solid.Each(solid.Design.Supports, support =>
            supports.AddRange(support.Movements.Select(held => Hold(support, held.Direction, held.Value))));
        solid.Each(solid.Design.Loads, Add);
        return solid.Design.Analysis == SolidAnalysisKind.Frequency
            ? new FrequencyStep(solid.Design.Modes) { Supports = supports }
            : new StaticStep
            {
                Supports = supports,
                PointLoads = pointLoads,
                SurfaceLoads = surfaceLoads,
                BodyLoads = bodyLoads,
                Temperatures = temperatures,
            };
    }

    private Support Hold(SolidSupport support, HeldDirection direction, double value)
    {
        int[] nodes = solid[support.At].Nodes;
        if (direction != HeldDirection.Normal)
        {
            return new Support(support.Name, nodes, (int)direction, value);
        }

        var faces = new FaceSamples(solid.Model, solid.Faces(support.At, "'normal'"));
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

        return faces.Cylinder(Array.ConvertAll(nodes, Mesh.Location)) is var (system, outward)
            ? new Support(support.Name, nodes, Dof.X, outward * value) { Orientation = system }
            : throw new DesignException(support.At.Key,
                "'normal' needs one flat or cylindrical face, and this is neither; give each face its own support");
    }

    private void Add(SolidLoad load)
    {
        switch (load)
        {
            case PressureLoad pressure:
                Facet[] pressed = solid.Faces(pressure.At, "a pressure");
                RefuseIfHeld(pressure, new FaceSamples(solid.Model, pressed).FlatNormal);
                surfaceLoads.Add(SurfaceLoad.Pressure(pressed, pressure.Pressure));
                break;
            case ForceLoad force:
                RefuseIfHeld(force, force.Force);
                Spread(force);
                break;
            case TorqueLoad torque:
                RefuseIfHeld(torque, null);
                Facet[] twisted = solid.Faces(torque.At, "a torque");
                Func<Point3, Point3> traction = new FaceSamples(solid.Model, twisted).Twisting(torque.Torque);
                surfaceLoads.Add(new SurfaceLoad(twisted, (position, _) => traction(position), 1));
                break;
            case GravityLoad gravity:
                bodyLoads.Add(BodyLoad.Gravity(AllCells, gravity.Acceleration, gravity.Acceleration.Length));
                break;
            case RotationLoad spin:
                bodyLoads.Add(BodyLoad.Centrifugal(AllCells, spin.Centre, spin.Axis, spin.Speed * spin.Speed));
                break;
            case TemperatureLoad { AtOrigin: { } atOrigin } heating:
                temperatures =
                    [.. Enumerable.Range(0, Mesh.NodeCount)
                        .Select(node => atOrigin + heating.Gradient.Dot(Mesh.Location(node)))];
                break;
        }
    }

    /// <param name="direction">None if the load may act in any.</param>
    private void RefuseIfHeld(PlacedLoad load, Point3? direction)
    {
        bool IsHeld(int axis) => !solid[load.At].Nodes
            .Except(supports.Where(held => held.Direction == axis && held.Orientation is null)
                .SelectMany(held => held.Nodes))
            .Any();
        if (Enumerable.Range(0, Mesh.Dimension).Where(axis => direction?[axis] != 0).All(IsHeld))
        {
            throw new DesignException(load.At.Key,
                "a support holds all of this place, so the load would never reach the part; move one of them");
        }
    }

    private void Spread(ForceLoad load)
    {
        if (solid[load.At].Facets.Length > 0)
        {
            Facet[] facets = solid.Faces(load.At, "a spread force");
            Point3 traction = load.Force / new FaceSamples(solid.Model, facets).Area;
            surfaceLoads.Add(new SurfaceLoad(facets, (_, _) => traction, 1));
            return;
        }

        foreach ((int node, double share) in NodeShares.Of(solid, load.At))
        {
            pointLoads.AddRange(Enumerable.Range(0, Mesh.Dimension).Where(axis => load.Force[axis] != 0)
                .Select(axis => new PointLoad(new Dof(node, axis), share * load.Force[axis])));
        }
    }
}
