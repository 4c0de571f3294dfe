using FemEngine.Analysis.FiniteDifference;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Seals;

/// <summary>
/// A face seal's section, in mm, N, seconds and degrees Celsius, so that heat is in mW. A point's x is r and its y
/// is z. The ring's back is at z = 0, and its mate stands on its face.
/// </summary>
internal sealed record SealDesign(SealRing Ring)
{
    /// <summary>If not, the section is that of a long straight bar.</summary>
    public bool IsAxisymmetric { get; init; }

    /// <summary>In the ring's face.</summary>
    public IReadOnlyList<Groove> Grooves { get; init; } = [];

    public SealRing? Mate { get; init; }

    /// <summary>None if the face has a condition of its own.</summary>
    public SealService? Service { get; init; }

    public GridPlan Grid { get; init; } = new();

    public IReadOnlyList<SealProbe> Probes { get; init; } = [];

    /// <summary>The z of each line along which the temperatures are wanted.</summary>
    public IReadOnlyList<double> Profiles { get; init; } = [];

    public double? FaceLimit { get; init; }

    /// <summary>The error, as a share of the temperatures' range, above which the grid has not converged.</summary>
    public double Accuracy { get; init; } = 0.005;

    /// <summary>None for the direct solver alone.</summary>
    public LiebmannRule? Liebmann { get; init; }

    /// <summary>None for the temperatures alone.</summary>
    public DistortionPlan? Distortion { get; init; }

    public IReadOnlyList<SealRing> Rings => Mate is null ? [Ring] : [Ring, Mate];

    public double Height => Ring.Axial + (Mate?.Axial ?? 0);

    public double Width => Rings.Max(ring => ring.OuterRadius) - Rings.Min(ring => ring.InnerRadius);

    /// <summary>Radii closer than this differ only by round-off.</summary>
    public double Resolution => 2 * GridAxis.Resolution * Width;

    public static string Describe(Point2 point) =>
        $"r = {Wording.Coordinate(point.X)} mm, z = {Wording.Coordinate(point.Y)} mm";
}

/// <summary>The rubbing of the faces.</summary>
/// <param name="FacePressure">On the lands, which are what the grooves leave of the face.</param>
/// <param name="Speed">In radians a second.</param>
/// <param name="HeatShare">What a lone ring takes of the friction heat.</param>
internal sealed record SealService(double FacePressure, double Speed, double Friction, double HeatShare = 1)
{
    public double FluxAt(double radius) => HeatShare * Friction * FacePressure * Speed * radius;
}

/// <summary>The greatest spacings. What is not given follows from the section.</summary>
/// <param name="AxialGrowth">From each row to the next, away from the face and beyond the grooves.</param>
internal sealed record GridPlan(double? Radial = null, double? Axial = null, double? AxialGrowth = null);

internal sealed record SealProbe(Point2 At, string? Name = null);

/// <param name="StressFree">The temperature at which the faces are flat.</param>
/// <param name="IsBackFlat">Whether each ring's back is kept flat, though free to slide. If not, it is free.</param>
internal sealed record DistortionPlan(double StressFree, bool IsBackFlat = false);
