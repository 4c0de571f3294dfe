using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;

namespace FemEngine.Runs.Models;

/// <summary>What is kept of one step's frames.</summary>
internal sealed class StepResult(Step step, Frame first)
{
    private readonly List<double> frequencies = [];

    public Step Step => step;

    public Frame Last { get; private set; } = first;

    /// <summary>Over all of the step's frames.</summary>
    public IReadOnlyList<Extreme> Extremes { get; private set; } = [];

    public IReadOnlyList<double> Frequencies => frequencies;

    /// <summary>The estimated relative error in the energy norm, of a static step.</summary>
    public double? EnergyError { get; private set; }

    public bool IsTransient => step is HeatStep { Transient: not null };

    public string Procedure => step switch
    {
        FrequencyStep => "frequency",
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
    }
}
