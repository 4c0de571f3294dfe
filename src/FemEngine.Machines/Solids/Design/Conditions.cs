using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Solids.Design;

internal enum HeldDirection
{
    X,
    Y,
    Z,

    /// <summary>Out of a flat or cylindrical face.</summary>
    Normal,
}

/// <param name="Movements">The displacement in each direction that is held; none where it only holds.</param>
internal sealed record SolidSupport(
    string Key, string Name, Selector At, IReadOnlyList<(HeldDirection Direction, double? Value)> Movements);

internal abstract record SolidLoad(string Key);

internal abstract record PlacedLoad(string Key, Selector At) : SolidLoad(Key);

internal sealed record PressureLoad(string Key, Selector At, double Pressure) : PlacedLoad(Key, At);

/// <summary>A total force, spread evenly.</summary>
internal sealed record ForceLoad(string Key, Selector At, Point3 Force) : PlacedLoad(Key, At);

/// <summary>A force for each area, in a fixed direction.</summary>
internal sealed record TractionLoad(string Key, Selector At, Point3 Traction) : PlacedLoad(Key, At);

/// <summary>A couple, spread in proportion to the distance from the faces' centroid.</summary>
internal sealed record TorqueLoad(string Key, Selector At, Point3 Torque) : PlacedLoad(Key, At);

internal sealed record GravityLoad(string Key, Point3 Acceleration) : SolidLoad(Key);

/// <param name="Speed">In radians a second.</param>
internal sealed record RotationLoad(string Key, double Speed, Point3 Axis, Point3 Centre) : SolidLoad(Key);

/// <param name="AtOrigin">None for the temperatures that the heat conditions give.</param>
internal sealed record TemperatureLoad(string Key, double StressFree, double? AtOrigin, Point3 Gradient)
    : SolidLoad(Key);

internal abstract record HeatCondition(string Key);

internal abstract record SurfaceHeat(string Key, Selector At) : HeatCondition(Key);

internal sealed record HeldTemperature(string Key, string Name, Selector At, Magnitude Temperature)
    : SurfaceHeat(Key, At);

/// <param name="IsTotal">Whether it is a power, or else a flux through each unit of area.</param>
internal sealed record HeatInflow(string Key, Selector At, Magnitude Heat, bool IsTotal) : SurfaceHeat(Key, At);

internal sealed record Convection(string Key, Selector At, Magnitude Coefficient, Magnitude Ambient)
    : SurfaceHeat(Key, At);

internal sealed record Radiating(string Key, Selector At, double Emissivity, Magnitude Ambient) : SurfaceHeat(Key, At);

/// <param name="IsTotal">Whether it is a power, or else a power in each unit of volume.</param>
internal sealed record PartHeat(string Key, string Part, Magnitude Heat, bool IsTotal) : HeatCondition(Key);
