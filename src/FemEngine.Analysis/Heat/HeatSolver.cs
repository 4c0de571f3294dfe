using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Heat;

internal sealed record HeatSolution(HeatStage Stage, double[] Temperatures, int Iterations);

/// <summary>Solves stages by Newton's method with a line search, keeping each factor for as long as it works.</summary>
internal sealed class HeatSolver(HeatEquations equations, HeatTangent tangent)
{
    public const int MostIterations = 200;

    /// <summary>The last correction, as a share of the temperature range.</summary>
    private const double Tolerance = 1e-8;

    /// <summary>An old factor is kept while each correction is below this share of the one before.</summary>
    private const double FastEnough = 0.3;

    /// <summary>A line search ends when the residual along its line has fallen to this share.</summary>
    private const double Relaxed = 0.25;

    private const int MostTrials = 30;

    /// <summary>None if the iteration does not converge.</summary>
    public HeatSolution? Solve(HeatStage stage, double[] guess)
    {
        double[] temperatures = equations.Held(guess, stage.Time), residual = equations.Residual(stage, temperatures);
        TemperatureRange start = TemperatureRange.Empty.With(temperatures, equations.Nodes);

        // Radiation has no slope at absolute zero, so a steady solve begins with the slope that it expects at the end.
        double radiant = stage.IsSteady ? equations.Loading.RadiantTemperature(start.Highest, stage.Time) : 0;
        if (stage.IsSteady && radiant == 0 && equations.Step.Radiation.Count > 0 && Vectors.LargestSize(residual) == 0)
        {
            return new HeatSolution(stage, temperatures, 1);
        }

        double lastSize = double.PositiveInfinity;
        for (int iteration = 1; iteration <= MostIterations; iteration++)
        {
            double[]? correction = tangent.Serves(stage) ? tangent.Response(residual) : null;
            if (correction is null || (!equations.IsLinear && Vectors.LargestSize(correction) > FastEnough * lastSize))
            {
                tangent.Factor(stage, temperatures, radiant * Math.Max(Math.Pow(0.25, iteration - 1), 1e-3));
                correction = tangent.Response(residual);
            }

            lastSize = Vectors.LargestSize(correction);
            if (!double.IsFinite(lastSize))
            {
                return null;
            }

            // A steady solve's start is only a guess, which must not widen the range.
            double range = (stage.IsSteady ? TemperatureRange.Empty : start).With(temperatures, equations.Nodes).Width;
            if ((equations.IsLinear && !stage.IsSteady) || lastSize <= Tolerance * Math.Max(range, start.Resolution))
            {
                return new HeatSolution(stage, Vectors.Sum(temperatures, 1, correction), iteration);
            }

            (temperatures, residual) = Search(stage, temperatures, residual, correction);
        }

        return null;
    }

    /// <summary>
    /// Goes along a correction until the residual is nearly at right angles to it. With constant conductivity the
    /// residual is the slope of a convex function, so this converges from any start.
    /// </summary>
    private (double[] Temperatures, double[] Residual) Search(
        HeatStage stage, double[] from, double[] residual, double[] correction)
    {
        double[] direction = [.. Enumerable.Range(0, residual.Length).Select(i => correction[equations.Dofs.DofOf(i)])];
        double first = Vectors.Dot(direction, residual), reach = 1;
        (double Reach, double Push) near = (0, first), far = (double.PositiveInfinity, 0);
        for (int trial = 1; ; trial++)
        {
            double[] temperatures = Vectors.Sum(from, reach, correction);
            residual = equations.Residual(stage, temperatures);
            double push = Vectors.Dot(direction, residual);
            if (Math.Abs(push) <= Relaxed * first || trial == MostTrials)
            {
                return (temperatures, residual);
            }

            (near, far) = push > 0 ? ((reach, push), far) : (near, (reach, push));
            double share = Math.Min(double.MaxNumber(near.Push / (near.Push - far.Push), 0.1), 0.9);
            reach = double.IsFinite(far.Reach) ? double.Lerp(near.Reach, far.Reach, share) : 2 * reach;
        }
    }
}
