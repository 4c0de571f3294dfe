using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;

namespace FemEngine.Runs.Fatigue;

/// <summary>Keeps the stresses of those of a model's frames that are in a cycle.</summary>
/// <param name="scale">From the model's unit of stress to MPa.</param>
internal sealed class FrameStates(Func<Instant, bool> isWanted, double scale, ParallelOptions parallel)
{
    public List<SymmetricTensor[]> States { get; } = [];

    /// <summary>A perturbation is left out, as its stresses are only a change.</summary>
    public static int[] StressedSteps(IReadOnlyList<Step> steps) =>
        [.. steps.Index().Where(step => step.Item is StaticStep { IsPerturbation: false }).Select(s => s.Index + 1)];

    public void Add(Frame frame, Recovery recovery)
    {
        if (isWanted(new Instant(frame.Step + 1, frame.EndsStep)))
        {
            var field = new StressField(frame.Deformation!, parallel, recovery);
            States.Add([.. field.Blocks.SelectMany(block => block.Stresses).Select(stress => scale * stress)]);
        }
    }
}
