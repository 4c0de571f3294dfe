using FemEngine.Analysis.Steps;

namespace FemEngine.Analysis.Heat;

/// <summary>How a surface gives heat to its surroundings at one time, by convection or by radiation.</summary>
/// <param name="Emission">The emissivity times the Stefan-Boltzmann constant.</param>
internal readonly record struct SurfaceLaw(double Sink, double Coefficient, double Emission, double AbsoluteZero)
{
    public static SurfaceLaw Of(Film film, double time) => new(film.Sink.At(time), film.Coefficient.At(time), 0, 0);

    public static SurfaceLaw Of(Radiation radiation, double time) => new(
        radiation.Sink.At(time), 0, radiation.Emissivity.At(time) * radiation.StefanBoltzmann, radiation.AbsoluteZero);

    /// <summary>
    /// The heat that leaves a unit of area. It goes on rising through absolute zero, so it has one root.
    /// </summary>
    public double Loss(double temperature)
    {
        (double own, double other) = (temperature - AbsoluteZero, Sink - AbsoluteZero);
        double fourthPowers = own > 0
            ? (temperature - Sink) * (own + other) * (own * own + other * other)
            : -(own * own * own * own + other * other * other * other);
        return Coefficient * (temperature - Sink) + Emission * fourthPowers;
    }

    /// <summary>The slope of <see cref="Loss"/>, taken no lower than at some absolute temperature.</summary>
    public double Slope(double temperature, double leastAbsolute)
    {
        double absolute = Math.Max(Math.Abs(temperature - AbsoluteZero), leastAbsolute);
        return Coefficient + 4 * Emission * absolute * absolute * absolute;
    }
}
