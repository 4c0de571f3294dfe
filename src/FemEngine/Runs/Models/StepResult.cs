using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;

namespace FemEngine.Runs.Models;

/// <summary>What is kept of one step's frames.</summary>
internal sealed class StepResult(Step step, Frame first)
{
    private readonly List<double> frequencies = [], bucklingFactors = [];

    public Frame Last { get; private set; } = first;

    /// <summary>Over all of the step's frames.</summary>
    public IReadOnlyList<Extreme> Extremes { get; private set; } = [];

    public IReadOnlyList<double> Frequencies => frequencies;

    public IReadOnlyList<double> BucklingFactors => bucklingFactors;

    /// <summary>The estimated relative error in the energy norm, of a static step.</summary>
    public double? EnergyError { get; private set; }

    /// <summary>Whether its extremes are gathered over time.</summary>
    public bool SpansTime => step is HeatStep { Transient: not null } || (step is StaticStep && Last.Increment > 1);

    public string Procedure => step switch
    {
        FrequencyStep => "frequency",
        BuckleStep => "buckling",
        StaticStep { IsPerturbation: true } => "static perturbation",
        HeatStep { Transient: null } => "steady heat",
        HeatStep => "transient heat",
        _ => "static",
    };

    /// <param name="key">As in the summary, without its unit: <c>von_mises</c>, <c>safety_factor</c>.</param>
    public Extreme? Find(string key) => Extremes.FirstOrDefault(extreme => extreme.Key == key);

    public void Add(Frame frame, FrameValues values)
    {
        (Last, EnergyError) = (frame, values.Stress?.EnergyError);
        Extremes = [.. values.Extremes.Select(extreme => Find(extreme.Key)?.Including(extreme) ?? extreme)];
        if (frame.Mode is { } mode)
        {
            frequencies.Add(mode.Frequency);
        }
        else if (frame.BucklingFactor is { } factor)
        {
            bucklingFactors.Add(factor);
        }
    }
}
