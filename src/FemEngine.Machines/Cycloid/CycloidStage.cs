using FemEngine.Analysis.Fatigue;
using FemEngine.Machines.Materials;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Cycloid;

/// <summary>One loaded stage of a cycloid reducer. Lengths are in mm, torques in N*mm and angles in radians.</summary>
internal sealed record CycloidStage(PinCircle Ring, Disk Disk, PinCircle Output, Shaft Eccentric, StageLoad Load)
{
    public MeshControl Mesh { get; init; } = new();

    /// <summary>The number of lobes, which is also the ratio.</summary>
    public int Lobes => Ring.Count - 1;

    /// <summary>The radius of the pin circle for which the outline is cut.</summary>
    public double OutlineCircleRadius => Ring.Radius + Disk.PinCircleOffset;

    /// <summary>The radius of the pins for which it is cut.</summary>
    public double OutlinePinRadius => Ring.Pin.ContactRadius + Disk.PinRadiusOffset;

    /// <summary>K = eN/R: how far the outline's pin path is from having cusps, which it has at 1.</summary>
    public double ShorteningFactor => Disk.Eccentricity * Ring.Count / OutlineCircleRadius;

    public double HoleRadius => Output.Pin.ContactRadius + Disk.Eccentricity + Output.Pin.Clearance;

    public double BoreRadius => Eccentric.ContactRadius + Eccentric.Clearance;

    /// <summary>Whether every part touches the disk with no load, as theory has it.</summary>
    public bool IsExact =>
        Disk is { PinRadiusOffset: 0, PinCircleOffset: 0 } && Ring.Errors.Count + Output.Errors.Count == 0
        && Shafts.All(shaft => shaft is { Clearance: 0, Bushing: null or { Clearance: <= 0 } });

    public IEnumerable<Shaft> Shafts => [Ring.Pin, Output.Pin, Eccentric];

    /// <summary>The same stage with materials that never yield.</summary>
    public CycloidStage Elastic => this with
    {
        Ring = Ring with { Pin = Ring.Pin.Elastic },
        Disk = Disk with { Material = Disk.Material with { Hardening = null } },
        Output = Output with { Pin = Output.Pin.Elastic },
        Eccentric = Eccentric.Elastic,
    };

    public CycloidStage Under(double torque) => this with { Load = Load with { Torque = torque } };
}

/// <summary>Equal pins, evenly spaced on a circle.</summary>
internal sealed record PinCircle(int Count, double Radius, Shaft Pin)
{
    /// <summary>How far each pin stands out (x) and anticlockwise (y) from its place; none if all are true.</summary>
    public IReadOnlyList<Point2> Errors { get; init; } = [];

    public Point2 Centre(int pin, double turn) =>
        (new Point2(Radius, 0) + (Errors.Count > 0 ? Errors[pin] : default)).Rotated(Math.Tau * pin / Count + turn);
}

/// <summary>A pin or a journal, with its bushing, if any.</summary>
internal sealed record Shaft(double Radius, PartMaterial Material, Bushing? Bushing = null)
{
    /// <summary>By how much the radius of its hole in the disk is greater than exact. A ring pin has none.</summary>
    public double Clearance { get; init; }

    /// <summary>Against the disk and, under a free bushing, against that.</summary>
    public double Friction { get; init; }

    /// <summary>The radius of the surface that touches the disk.</summary>
    public double ContactRadius => Bushing?.OuterRadius ?? Radius;

    public PartMaterial ContactMaterial => Bushing?.Material ?? Material;

    /// <summary>Whether its bushing rolls on the disk, and slides on the pin.</summary>
    public bool Rolls => Bushing?.Fit == BushingFit.Free;

    public Shaft Elastic => this with
    {
        Material = Material with { Hardening = null },
        Bushing = Bushing is null ? null : Bushing with { Material = Bushing.Material with { Hardening = null } },
    };
}

internal enum BushingFit
{
    Bonded,
    Pressed,
    Free,
}

/// <param name="OuterRadius">Once it is fitted.</param>
internal sealed record Bushing(double OuterRadius, PartMaterial Material)
{
    public BushingFit Fit { get; init; }

    /// <summary>On the pin's radius; negative for a press fit.</summary>
    public double Clearance { get; init; }

    /// <summary>
    /// The most projected pressure times sliding speed that it bears, in MPa mm/s; none if not known.
    /// </summary>
    public double? PvLimit { get; init; }
}

internal sealed record Disk(double Eccentricity, double Width, PartMaterial Material)
{
    /// <summary>One, or two half a turn of the crank apart.</summary>
    public int Count { get; init; } = 1;

    /// <summary>The outline is cut for pins of a radius this much greater. Positive gives clearance.</summary>
    public double PinRadiusOffset { get; init; }

    /// <summary>It is cut for a pin circle of a radius this much greater. Negative gives clearance.</summary>
    public double PinCircleOffset { get; init; }

    /// <summary>None to estimate it, for a steel.</summary>
    public StressLife? Fatigue { get; init; }
}

/// <param name="Torque">On the output carrier; anticlockwise when positive. The crank drives against it.</param>
internal sealed record StageLoad(double Torque, double CrankAngle)
{
    /// <summary>How many crank angles are solved.</summary>
    public int Positions { get; init; } = 1;

    /// <summary>The angle that they divide equally; none to spread them over the load cycle.</summary>
    public double? Span { get; init; }

    /// <summary>The crank's, in radians a second; none if it is not known.</summary>
    public double? Speed { get; init; }
}

/// <param name="Tolerance">The estimated relative error at which refinement stops.</param>
/// <param name="MaxPasses">How many meshes may be solved, the first coarse one included.</param>
internal sealed record MeshControl(double Tolerance = 0.03, int MaxPasses = 5);
