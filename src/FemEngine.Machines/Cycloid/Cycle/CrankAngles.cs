using System.Numerics;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Cycloid.Cycle;

/// <summary>Chooses the crank angles at which a stage is solved.</summary>
internal static class CrankAngles
{
    /// <summary>
    /// The crank's turn after which the loads repeat: 360 z / (N gcd(z, n)) degrees. Errors of the output pins must
    /// come round with the carrier, and those of the ring pins with the crank.
    /// </summary>
    public static double Period(CycloidStage stage) => Math.Tau * stage.Lobes
        / (stage.Ring.Errors.Count > 0 ? 1 : stage.Ring.Count) / (stage.Output.Errors.Count > 0 ? 1 : Common(stage));

    /// <param name="peaks">Angles that must be among them.</param>
    public static double[] Of(CycloidStage stage, params double[] peaks) => stage.Load is { Span: { } span } load
        ? [.. Enumerable.Range(0, load.Positions).Select(i => load.CrankAngle + span * i / load.Positions)]
        : [.. Spread(stage, stage.Load.Positions - peaks.Length).Concat(peaks).Order()];

    /// <summary>
    /// In the shortest period p ring pins and q output pins pass, and equal steps may meet either at a few phases
    /// only. So these divide the phase of the more frequent passing equally, and among the angles that have each such
    /// phase, take the one whose other phase is nearest to a golden-ratio sequence.
    /// </summary>
    public static double[] Spread(CycloidStage stage, int count)
    {
        (int p, int q) = (stage.Lobes / Common(stage), stage.Output.Count / Common(stage));
        (int fast, int slow) = (Math.Max(p, q), Math.Min(p, q));
        double shortest = Math.Tau * p / stage.Ring.Count, repeats = Math.Round(Period(stage) / shortest);
        return [.. Enumerable.Range(0, count).Select(i =>
        {
            double share = Enumerable.Range(0, fast).Select(passed => (passed + (double)i / count) / fast)
                .MinBy(at => Math.Abs(Math.IEEERemainder(at * slow - i * (Math.Sqrt(5) - 1) / 2, 1)));
            return stage.Load.CrankAngle + shortest * (share + Math.Floor(i * Math.Sqrt(2) % 1 * repeats));
        }).Order()];
    }

    /// <summary>
    /// Where the pins with the worst radial errors lie in line with the crank. They have no lever there, so no turn
    /// of the disk or the carrier can clear them.
    /// </summary>
    public static IEnumerable<double> DeadCentres(CycloidStage stage)
    {
        const int Worst = 2;
        static IEnumerable<double> InLine(PinCircle circle, Func<Point2, double> harm) => circle.Errors.Index()
            .OrderByDescending(pin => harm(pin.Item)).Take(Worst)
            .Select(pin => Math.Tau * pin.Index / circle.Count).SelectMany(angle => new[] { angle, angle + Math.PI });
        return InLine(stage.Ring, error => -error.X).Concat(
            InLine(stage.Output, error => Math.Abs(error.X)).Select(angle => angle * stage.Lobes / stage.Ring.Count));
    }

    private static int Common(CycloidStage stage) =>
        (int)BigInteger.GreatestCommonDivisor(stage.Lobes, stage.Output.Count);
}
