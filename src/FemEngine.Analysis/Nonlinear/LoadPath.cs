using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;

namespace FemEngine.Analysis.Nonlinear;

/// <summary>What acts at each time of a static step, given the state from which it starts.</summary>
/// <param name="startTemperatures">None for the initial ones.</param>
/// <param name="released">The reactions of supports that the step has removed, by dof.</param>
internal sealed class LoadPath(
    FiniteElementModel model,
    StaticStep step,
    DofMap dofs,
    double[] startDofs,
    double[]? startTemperatures,
    double[] released)
{
    public StaticStep Until(double time) => step with { Period = time };

    /// <summary>A removed support lets go evenly over the step, so that its release can be cut back.</summary>
    public double[] FadingAt(double time) => Array.ConvertAll(released, force => (1 - time / step.Period) * force);

    public double[] GivensAt(double time) => [.. dofs.GivenValues(step.Supports, time, startDofs).Select((value, i) =>
        step.Supports[dofs.Givens[i].Support].RampsFromLastValue
            ? double.Lerp(dofs.Givens[i].ValueIn(startDofs), value, time / step.Period)
            : value)];

    public double[]? TemperaturesAt(double time) => step.Temperatures is not { } end ? startTemperatures :
    [
        .. end.Select((final, node) => step.TemperatureHistories.TryGetValue(node, out Magnitude history)
            ? history.At(time)
            : double.Lerp((startTemperatures ?? model.InitialTemperatures)?[node] ?? 0, final, time / step.Period)),
    ];
}
