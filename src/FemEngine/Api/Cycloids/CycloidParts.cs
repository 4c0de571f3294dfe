namespace FemEngine.Api;

/// <summary>Equal pins, evenly spaced on a circle.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="CircleDiameterMm">Through their centres.</param>
/// <param name="PinDiameterMm">Without any bushing.</param>
/// <param name="Material">The pins'.</param>
public sealed record PinCircle(int Count, double CircleDiameterMm, double PinDiameterMm, Material Material)
{
    /// <summary>On each pin, if any.</summary>
    public Bushing? Bushing { get; init; }
}

/// <summary>The crank's eccentric journal.</summary>
/// <param name="DiameterMm">Without any bushing.</param>
/// <param name="Material">The journal's.</param>
public sealed record Journal(double DiameterMm, Material Material)
{
    /// <summary>On the journal, if any.</summary>
    public Bushing? Bushing { get; init; }
}

/// <summary>A sleeve that is bonded to its pin or journal.</summary>
/// <param name="OuterDiameterMm">Where it touches the disk.</param>
/// <param name="Material">The sleeve's.</param>
public sealed record Bushing(double OuterDiameterMm, Material Material);

/// <summary>The lobed disk.</summary>
/// <param name="EccentricityMm">The crank's throw.</param>
/// <param name="WidthMm">Of one disk.</param>
/// <param name="Material">The disk's.</param>
public sealed record CycloidDisk(double EccentricityMm, double WidthMm, Material Material)
{
    /// <summary>One, or two that share the torque.</summary>
    public int Count { get; init; } = 1;

    /// <summary>The outline is cut for pins of a radius this much greater. Positive gives clearance.</summary>
    public double PinRadiusOffsetMm { get; init; }

    /// <summary>Added to each hole's diameter.</summary>
    public double HoleClearanceMm { get; init; }

    /// <summary>Added to the bore's diameter.</summary>
    public double BoreClearanceMm { get; init; }
}
