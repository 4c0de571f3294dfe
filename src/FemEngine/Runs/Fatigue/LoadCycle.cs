using FemEngine.Analysis.Fatigue;
using FemEngine.Analysis.Materials;
using FemEngine.Formats.Text;
using FemEngine.Machines;
using FemEngine.Reports;
using static System.FormattableString;

namespace FemEngine.Runs.Fatigue;

/// <summary>Which of a source's states make up one cycle.</summary>
/// <param name="Key">Where the deck gives the steps.</param>
/// <param name="Named">The steps, counted from 1; none for those that the source makes obvious.</param>
internal abstract record LoadCycle(string Key, IReadOnlyList<int> Named)
{
    public virtual IEnumerable<DesignFault> Faults(SourceOutline source) =>
        Named.Except(source.Steps).Select(step => new DesignFault(Key, Invariant(
            $"the source has no static step {step}; steps count from 1, and it has {Listed(source.Steps)}")));

    public abstract bool Has(Instant instant, SourceOutline source);

    /// <summary>The cycle's states, from those that it has of the source's.</summary>
    public abstract IReadOnlyList<SymmetricTensor[]> States(
        IReadOnlyList<SymmetricTensor[]> solved, SourceOutline source);

    /// <summary>To follow "The cycle runs".</summary>
    public abstract string Describe(SourceOutline source);

    protected static string Listed(IReadOnlyList<int> steps) =>
        $"step{(steps.Count > 1 ? "s" : "")} {Spelling.List(steps.Select(step => Invariant($"{step}")), "and")}";

    protected IReadOnlyList<int> Steps(SourceOutline source) => Named.Count > 0 ? Named : source.Steps;
}

/// <summary>From one step's end to <paramref name="Ratio"/> times its stresses.</summary>
internal sealed record ScaledCycle(double Ratio, IReadOnlyList<int> Named) : LoadCycle("cycle.step", Named)
{
    public override IEnumerable<DesignFault> Faults(SourceOutline source)
    {
        List<DesignFault> faults = [.. base.Faults(source)];
        if (Steps(source).Count > 1)
        {
            faults.Add(new("cycle", $"the source has {Listed(source.Steps)}; add 'step' to say which is scaled"));
        }

        if (source.Nonlinearity != Nonlinearity.None && !(Ratio == 0 && source.UnloadsFully))
        {
            faults.Add(new("cycle.ratio", $"the source has {source.Nonlinearity.Words()}, so its stresses do not "
                + $"scale with its loads; {(source.UnloadsFully ? "use a ratio of 0, or " : "")}"
                + "solve each end of the cycle as a step, and write 'between: [1, 2]'"));
        }

        return faults;
    }

    public override bool Has(Instant instant, SourceOutline source) => instant == new Instant(Steps(source)[0], true);

    public override IReadOnlyList<SymmetricTensor[]> States(
        IReadOnlyList<SymmetricTensor[]> solved, SourceOutline source) =>
        [solved[0], Array.ConvertAll(solved[0], stress => Ratio * stress)];

    public override string Describe(SourceOutline source) =>
        $"from all the loads of {Listed(Steps(source))} to {Figures.Given(Ratio)} times them";
}

/// <summary>Among the ends of some steps.</summary>
internal sealed record StepCycle(IReadOnlyList<int> Named) : LoadCycle("cycle.between", Named)
{
    public override bool Has(Instant instant, SourceOutline source) => instant.EndsStep && Named.Contains(instant.Step);

    public override IReadOnlyList<SymmetricTensor[]> States(
        IReadOnlyList<SymmetricTensor[]> solved, SourceOutline source) => solved;

    public override string Describe(SourceOutline source) => $"between the ends of {Listed(Named)}";
}

/// <summary>Through every increment of some steps, and the states from which they start.</summary>
internal sealed record IncrementCycle(IReadOnlyList<int> Named) : LoadCycle("cycle.over", Named)
{
    public override IEnumerable<DesignFault> Faults(SourceOutline source) =>
        StartsUnloaded(source) && source.Nonlinearity == Nonlinearity.InitialStress
            ? [new(Key, "the source has initial stress, so the state before its first step is not known; let that "
                + "step reach the cycle's start, and list the later ones")]
            : base.Faults(source);

    public override bool Has(Instant instant, SourceOutline source) =>
        Steps(source).Contains(instant.Step)
        || (instant.EndsStep && source.Steps.Zip(source.Steps.Skip(1))
            .Any(pair => pair.First == instant.Step && Steps(source).Contains(pair.Second)));

    public override IReadOnlyList<SymmetricTensor[]> States(
        IReadOnlyList<SymmetricTensor[]> solved, SourceOutline source) =>
        StartsUnloaded(source) ? [new SymmetricTensor[solved[0].Length], .. solved] : solved;

    public override string Describe(SourceOutline source) =>
        $"from {(StartsUnloaded(source) ? "no stress" : "the end of the step before")} through every increment of "
        + Listed(Steps(source));

    private bool StartsUnloaded(SourceOutline source) => Steps(source).Contains(source.Steps[0]);
}
