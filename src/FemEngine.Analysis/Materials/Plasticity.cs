namespace FemEngine.Analysis.Materials;

/// <summary>Von Mises stress against equivalent plastic strain, at one or more rising temperatures.</summary>
internal sealed record HardeningCurves(double[] Temperatures, Table[] Curves)
{
    public double At(double plasticStrain, double temperature) => Curves.Length == 1
        ? Curves[0].At(plasticStrain)
        : new Table(Temperatures, Array.ConvertAll(Curves, curve => new[] { curve.At(plasticStrain) })).At(temperature);
}

/// <summary>What a point remembers of its yielding.</summary>
/// <param name="BackStress">The centre of the yield surface.</param>
internal readonly record struct PlasticState(SymmetricTensor Strain, SymmetricTensor BackStress, double Equivalent);

/// <summary>A material's answer to a strain.</summary>
/// <param name="Tangent">The stress's derivative by that strain.</param>
internal readonly record struct Response(SymmetricTensor Stress, Hooke Tangent, PlasticState State);

/// <summary>Von Mises plasticity on isotropic elasticity.</summary>
/// <param name="Size">The radius of the yield surface.</param>
/// <param name="Shift">A curve whose rise moves the surface; none for isotropic hardening.</param>
internal sealed record Plasticity(HardeningCurves Size, HardeningCurves? Shift = null)
{
    // A point that the last increment left on the surface starts the next one elastic.
    private const double OnSurface = 1e-10;

    /// <summary>The radial return, with its consistent tangent.</summary>
    /// <param name="strain">Without the thermal strain.</param>
    public Response Respond(Hooke elastic, in SymmetricTensor strain, in PlasticState old, double temperature)
    {
        SymmetricTensor trial = elastic.Stress(strain - old.Strain), relative = (trial - old.BackStress).Deviator;
        (double q, double g, double start) = (relative.VonMises, elastic.ShearModulus, old.Equivalent);
        if (q <= (1 + OnSurface) * Size.At(start, temperature))
        {
            return new Response(trial, elastic, old);
        }

        // The flow d brings the trial stress q back to the surface: q - 3 G d = resistance(d).
        double Moved(double d) => Shift is null ? 0 : Shift.At(start + d, temperature) - Shift.At(start, temperature);
        (double flow, double slope) = FindFlow(q, 3 * g, d => Size.At(start + d, temperature) + Moved(d));
        SymmetricTensor direction = 1.5 / q * relative;
        var state = new PlasticState(
            old.Strain + flow * direction, old.BackStress + Moved(flow) / q * relative, start + flow);

        // D - 6 G^2 d/q dev + 4 G^2 (d/q - 1/(3 G + H)) n n, for the flow direction n and the hardening slope H.
        (double across, double along) = (6 * g * g * flow / q, 4 * g * g * (flow / q - 1 / (3 * g + slope)));
        var tangent = Hooke.Of(change =>
            elastic.Stress(change) - across * change.Deviator + along * direction.Contract(change) * direction);
        return new Response(trial - 2 * g * flow * direction, tangent, state);
    }

    // The curves are piecewise linear, so Newton's method is kept within a bracket.
    private static (double Flow, double Slope) FindFlow(double trial, double stiffness, Func<double, double> resistance)
    {
        (double low, double high, double flow, double slope) = (0, trial / stiffness, 0, 0);
        double nudge = 1e-6 * high;
        for (int i = 0; i < 100; i++)
        {
            double excess = trial - stiffness * flow - resistance(flow);
            slope = (resistance(flow + nudge) - resistance(flow)) / nudge;
            if (Math.Abs(excess) <= 1e-13 * trial)
            {
                break;
            }

            (low, high) = excess > 0 ? (flow, high) : (low, flow);
            flow += excess / (stiffness + slope);
            flow = flow > low && flow < high ? flow : (low + high) / 2;
        }

        return (flow, slope);
    }
}
