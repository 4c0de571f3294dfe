using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Meshes;
using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Heat;

/// <summary>
/// One implicit solve. At its time, heat is stored at the rate (the gain from the start - past) / span.
/// </summary>
/// <param name="Span">Infinite for the steady state.</param>
/// <param name="Past">By node: the part of the gain that earlier stages account for.</param>
internal sealed record HeatStage(double Time, double Span, double[] Start, double[]? Past = null)
{
    public bool IsSteady => double.IsInfinity(Span);
}

/// <summary>
/// The balance of heat at every node in one step: stored + conducted = applied + what the supports give.
/// </summary>
internal sealed class HeatEquations
{
    private readonly double[] initial;

    /// <param name="initial">The temperatures that the last step left.</param>
    public HeatEquations(FiniteElementModel model, HeatStep step, double[] initial, ParallelOptions parallel)
    {
        (Model, Step, this.initial) = (model, step, initial);

        // A block without a section belongs to a rigid part, and does not conduct.
        IEnumerable<CellBlock> blocks = model.Mesh.Blocks
            .Zip(model.Sections, (block, section) => section is null ? block with { Connectivity = [] } : block);
        FiniteElementModel conducting = model with { Mesh = model.Mesh with { Blocks = [.. blocks] } };
        Dofs = new DofMap(conducting, Field.Temperature, step.Supports);
        Loading = new HeatLoading(model, Dofs, step);
        Nodes = [.. Enumerable.Range(0, Dofs.DofCount).Where(Dofs.Layout.IsInCell)];
        if (Nodes.Length == 0)
        {
            throw new ModelException("a heat step needs elements that conduct, and this model has none");
        }

        IsLinear = step.Radiation.Count == 0 && model.Sections.OfType<Section>().All(section =>
            section.Material.Conductivity is { IsConstant: true }
            && (step.Transient is null
                || section.Material is { Density.IsConstant: true, SpecificHeat.IsConstant: true }));
        Conduction = IsLinear && step.Transient is not null
            ? new LinearConduction(conducting, parallel)
            : new Conduction(model, parallel);
    }

    public FiniteElementModel Model { get; }

    public HeatStep Step { get; }

    public DofMap Dofs { get; }

    public HeatLoading Loading { get; }

    public Conduction Conduction { get; }

    /// <summary>Those of the conducting cells.</summary>
    public int[] Nodes { get; }

    public bool IsLinear { get; }

    /// <summary>Some temperatures, with the supports' values at a time put in, and ties and equations met.</summary>
    public double[] Held(double[] temperatures, double time)
    {
        var unknowns = new double[Dofs.UnknownCount];
        for (int unknown = 0; unknown < unknowns.Length; unknown++)
        {
            unknowns[unknown] = temperatures[Dofs.DofOf(unknown)];
        }

        double[] held = Dofs.ToDofs(unknowns, Dofs.Prescribed(Step.Supports, time, initial));
        for (int node = 0; node < held.Length; node++)
        {
            held[node] = Dofs.Layout.IsActive(node) ? held[node] : temperatures[node];
        }

        return held;
    }

    /// <summary>The rate at which each node stores heat.</summary>
    public double[] Storage(HeatStage stage, double[] temperatures)
    {
        if (stage.IsSteady)
        {
            return new double[temperatures.Length];
        }

        double[] rates = Conduction.Gain(stage.Start, temperatures);
        rates = stage.Past is null ? rates : Vectors.Sum(rates, -1, stage.Past);
        Vectors.Scale(1 / stage.Span, rates);
        return rates;
    }

    /// <summary>The heat that is applied to each node and not conducted away.</summary>
    public double[] Surplus(double[] temperatures, double time) =>
        Vectors.Sum(Loading.Inflows(temperatures, time), -1, Conduction.Flows(temperatures));

    /// <summary>The heat that is left over at each unknown.</summary>
    public double[] Residual(HeatStage stage, double[] temperatures) =>
        Dofs.OnUnknowns(Vectors.Sum(Surplus(temperatures, stage.Time), -1, Storage(stage, temperatures)));

    /// <param name="storedAtOnce">By node: heat that the supports gave outside the stage, as a rate over it.</param>
    public HeatState State(HeatStage stage, double[] temperatures, double[]? storedAtOnce = null)
    {
        double[] applied = Loading.Inflows(temperatures, stage.Time), conducted = Conduction.Flows(temperatures);
        double[] stored = Vectors.Sum(Storage(stage, temperatures), 1, storedAtOnce ?? new double[temperatures.Length]);
        double[] lacking = Vectors.Sum(Vectors.Sum(stored, 1, conducted), -1, applied);
        double[] reactions = Dofs.OnGivens(lacking);
        return new HeatState(Model, temperatures, conducted)
        {
            Reactions = [.. Dofs.Givens.Zip(reactions).GroupBy(
                pair => Step.Supports[pair.First.Support].Name,
                (name, pairs) => (name, pairs.Sum(pair => pair.Second)))],
            Applied = applied.Sum(),
            Stored = stored.Sum(),
            Throughput = (Vectors.SumOfSizes(applied) + Vectors.SumOfSizes(stored) + Vectors.SumOfSizes(reactions)) / 2,
            Imbalance = Dofs.OnUnknowns(lacking).Sum(),
        };
    }
}
