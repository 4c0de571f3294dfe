using FemEngine.Analysis.Materials;
using FemEngine.Decks.Units;
using FemEngine.Machines.Materials;

namespace FemEngine.Decks;

/// <summary>Reads the keys that let a material yield.</summary>
internal static class HardeningReader
{
    private const string Tangent = "tangent_modulus", Curve = "hardening_curve";
    private const string Kind = "hardening", Allowed = "allowed_plastic_strain";

    public static string[] Keys => [Tangent, Curve, Kind, Allowed];

    public static PartMaterial Read(DeckSection section, PartMaterial material)
    {
        if (!Keys.Any(section.Has) || section.OneOf(Tangent, Curve) is not var (key, value))
        {
            return material;
        }

        Table? curve = key == Tangent ? Line(section, value, material) : Points(section, value, material);
        bool isKinematic = section.Optional(Kind)?.Choice("isotropic", "kinematic") == "kinematic";
        double? allowed = section.Optional(Allowed)?.Positive(Dimensions.Percentage);
        return curve is null ? material
            : (key == Curve ? material.With(MaterialValues.YieldStrength, curve.At(0)) : material) with
            {
                Hardening = new Hardening(curve, isKinematic, allowed),
            };
    }

    private static Table? Line(DeckSection section, DeckValue value, PartMaterial material)
    {
        double tangent = value.NotNegative(Dimensions.Stress);
        if (tangent >= material.YoungsModulus)
        {
            value.Report("this is the slope beyond yield, so it must be less than youngs_modulus");
        }

        if (material.YieldStrength is { } strength)
        {
            return Hardening.Line(strength, material.YoungsModulus, tangent);
        }

        section.Required("yield_strength", $"add it, since {Tangent} is the slope from there on");
        return null;
    }

    private static Table? Points(DeckSection section, DeckValue value, PartMaterial material)
    {
        const string Example = "[[0 %, 235 MPa], [10 %, 400 MPa]], of plastic strain and true stress";
        if (RisingCurve.Read(value, Dimensions.Percentage, mayLevel: true, Example) is not { } points)
        {
            return null;
        }

        if (points[0].Stress == 0)
        {
            value.Report($"the curve leaves out the elastic strain, and starts at the yield strength: {Example}");
        }
        else if (section.Has("yield_strength") && Math.Abs(1 - material.YieldStrength / points[0].Stress ?? 0) > 1e-6)
        {
            section.Required("yield_strength").Report($"{Curve} starts at another stress; remove this");
        }

        return new Table([.. points.Select(point => point.At)], [.. points.Select(point => new[] { point.Stress })]);
    }
}
