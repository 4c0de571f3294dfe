using FemEngine.Analysis.Contact;
using FemEngine.Analysis.Heat;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Nonlinear;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;

namespace FemEngine.Analysis.Procedures;

/// <summary>Solves a model's steps in turn, handing each the temperatures that the last one left.</summary>
internal static class StepRunner
{
    /// <summary>Each frame is solved when it is asked for.</summary>
    public static IEnumerable<Frame> Run(
        FiniteElementModel model,
        IReadOnlyList<Step> steps,
        ParallelOptions parallel,
        IProgress<string>? progress = null)
    {
        ModelChecks.CheckCellsAndMaterials(model, steps, parallel);
        using var statics = new StaticAnalysis(model, parallel, progress);
        IncrementalAnalysis? increments = IncrementalAnalysis.IsNeeded(model, steps) ? new(model, parallel) : null;
        (double[]? temperatures, double elapsed) = (null, 0);
        foreach ((int index, Step step) in steps.Index())
        {
            progress?.Report($"Step {index + 1} of {steps.Count}: solving {model.Mesh.CellCount} elements");
            elapsed = step.StartTime ?? elapsed;
            double[]? before = temperatures;
            temperatures = step is StaticStep { IsPerturbation: false, Temperatures: { } given } ? given : temperatures;
            if (step is FrequencyStep or BuckleStep)
            {
                statics.Dispose();
            }

            IEnumerable<Frame> frames = step switch
            {
                StaticStep { IsPerturbation: true } loads =>
                    [Perturbation.Solve(Loaded(step), loads, index, parallel)],
                BuckleStep buckle =>
                    BucklingAnalysis.Solve(buckle.IsPreloaded ? Loaded(step) : Drawn(step), buckle, index, parallel),
                StaticStep loads =>
                    increments?.Solve(loads, index, before, progress) ?? [statics.Solve(loads, index, temperatures)],
                FrequencyStep { IsPreloaded: true } modes when increments?.HasSolved == true
                    || model.InitialStress is not null =>
                    FrequencyAnalysis.Solve(model, modes, index, temperatures, parallel, Loaded(step)),
                FrequencyStep modes => FrequencyAnalysis.Solve(
                    model.Contacts.Count > 0
                        ? Drawn(step).Model
                        : model, modes, index, modes.AtInitialTemperatures ? null : temperatures, parallel),
                HeatStep heat => HeatAnalysis.Solve(model, heat, index, temperatures, parallel),
                _ => throw new ModelException($"a {step.GetType().Name} is not supported"),
            };
            foreach (Frame frame in frames)
            {
                temperatures = frame.Heat?.Temperatures ?? temperatures;
                yield return frame with
                {
                    TotalTime = elapsed + frame.StepTime,
                    Warnings =
                        [.. frame.Warnings, .. ContactWarnings.Of(model, step, frame, increments?.HasSolved == true)],
                };
            }

            elapsed += step is FrequencyStep or BuckleStep ? 0 : step.Period;
        }

        Preload Drawn(Step step) => Preload.AsDrawn(model, ContactTracker.JointsAsDrawn(model, step));

        Preload Loaded(Step step) => increments?.PreloadOf(step) ?? Drawn(step);
    }
}
