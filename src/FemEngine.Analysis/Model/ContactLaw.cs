namespace FemEngine.Analysis.Model;

/// <summary>How two surfaces act on each other. By default they are hard and smooth.</summary>
internal sealed record ContactLaw
{
    /// <summary>None for hard contact, which allows no overlap.</summary>
    public PressureLaw? Pressure { get; init; }

    /// <summary>Coulomb's coefficient.</summary>
    public double Friction { get; init; }

    /// <summary>The shear stress for each unit of elastic slip while the surfaces stick.</summary>
    public double StickStiffness { get; init; } = double.PositiveInfinity;

    /// <summary>Whether the surfaces neither part nor slip where they start together.</summary>
    public bool IsTied { get; init; }

    /// <summary>Whether the surfaces pass through each other.</summary>
    public bool IsOff { get; init; }

    public bool ResistsShear => !IsOff && (IsTied || Friction > 0);
}
