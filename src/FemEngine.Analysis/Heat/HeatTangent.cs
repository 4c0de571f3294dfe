using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Procedures;
using FemEngine.Numerics;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Heat;

/// <summary>
/// The factored matrix of a stage: capacity / span + conductance + the surfaces' slopes. It leaves out the slope of the
/// conductivity, which would make it unsymmetric.
/// </summary>
internal sealed class HeatTangent : IDisposable
{
    /// <summary>Spans that differ by less than this share differ by the round-off in their times.</summary>
    private const double SameSpan = 1e-9;

    private readonly HeatEquations equations;
    private readonly ParallelOptions parallel;
    private readonly Assembler assembler;
    private readonly SymmetricMatrix matrix;
    private readonly CholeskyAnalysis analysis;
    private CholeskyFactor? factor;
    private (double Span, double Time) factoredFor;

    public HeatTangent(HeatEquations equations, ParallelOptions parallel)
    {
        (this.equations, this.parallel) = (equations, parallel);
        assembler = new Assembler(equations.Model, equations.Dofs);
        matrix = assembler.EmptyMatrix();
        analysis = CholeskyAnalysis.Of(matrix, parallel);
    }

    public int FactorCount { get; private set; }

    /// <summary>The heat that would flow if each unknown in turn were one degree above all the others.</summary>
    public double Trace { get; private set; }

    /// <summary>Whether the factor was made for a stage's span and film coefficients.</summary>
    public bool Serves(HeatStage stage) =>
        factor is not null
        && (stage.IsSteady || Math.Abs(stage.Span - factoredFor.Span) <= SameSpan * stage.Span)
        && equations.Step.Films.All(film => film.Coefficient.At(stage.Time) == film.Coefficient.At(factoredFor.Time));

    /// <param name="leastAbsolute">Radiation's slope is taken no lower than at this absolute temperature.</param>
    public void Factor(HeatStage stage, double[] temperatures, double leastAbsolute)
    {
        Dispose();
        matrix.Clear();
        equations.Conduction.AddTo(matrix, assembler, temperatures, 1, 1 / stage.Span);
        equations.Loading.AddSlopes(matrix, temperatures, stage.Time, leastAbsolute);
        Trace = Enumerable.Range(0, matrix.Size).Sum(matrix.Diagonal);
        try
        {
            (factor, factoredFor) = (analysis.Factor(matrix, parallel), (stage.Span, stage.Time));
            FactorCount++;
        }
        catch (NotPositiveDefiniteException failure)
        {
            throw Floating(stage, equations.Dofs.DofOf(failure.Row), failure);
        }
    }

    /// <summary>The rise of each node that some heat at the unknowns brings about.</summary>
    public double[] Response(double[] heat)
    {
        double[] rises = [.. heat];
        factor!.Solve(rises);
        return equations.Dofs.ToDofs(rises);
    }

    public void Dispose()
    {
        factor?.Dispose();
        factor = null;
    }

    private NoSolutionException Floating(HeatStage stage, int node, Exception cause)
    {
        string? body = Body.Find(equations.Model).Find(body => body.Nodes.Contains(node))?.Name;
        string place = equations.Model.Describe(node);
        return new NoSolutionException(
            stage.IsSteady || body is null
                ? $"nothing fixes the temperature of {body ?? place}, so it has no steady state; " +
                    "hold a temperature on it, or give it a film or radiation"
                : $"the temperature of {place} is lost in round-off; check the units of the increments and of the " +
                    "density, specific heat and conductivity",
            cause);
    }
}
