using FemEngine.Analysis.FiniteDifference;
using FemEngine.Machines.Materials;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Seals;

/// <summary>One ring's rectangular section, and what is known on each of its sides.</summary>
internal sealed record SealRing(double Radial, double Axial, double InnerRadius = 0)
{
    /// <summary>None will do while every side is insulated or has a temperature.</summary>
    public PartMaterial? Material { get; init; }

    /// <summary>The heat that arises in each unit of volume.</summary>
    public double HeatSource { get; init; }

    /// <summary>Also on any part of the face that overhangs the other ring on this side, as is the outer one.</summary>
    public BoundaryCondition Inner { get; init; } = BoundaryCondition.Insulated;

    public BoundaryCondition Outer { get; init; } = BoundaryCondition.Insulated;

    public BoundaryCondition Back { get; init; } = BoundaryCondition.Insulated;

    /// <summary>Counts only where nothing rubs.</summary>
    public BoundaryCondition Face { get; init; } = BoundaryCondition.Insulated;

    public double OuterRadius => InnerRadius + Radial;

    /// <summary>With temperatures that are linear along each side, between those of its corners.</summary>
    public SealRing WithCornerTemperatures(double innerBack, double outerBack, double outerFace, double innerFace)
    {
        double Across(Point2 point) => (point.X - InnerRadius) / Radial;
        var linear = new GivenTemperature(point => Between(
            Between(innerBack, outerBack, Across(point)), Between(innerFace, outerFace, Across(point)),
            point.Y / Axial));
        return this with { Inner = linear, Outer = linear, Back = linear, Face = linear };
    }

    // Exact if the two are equal.
    private static double Between(double from, double to, double share) => from + share * (to - from);
}
