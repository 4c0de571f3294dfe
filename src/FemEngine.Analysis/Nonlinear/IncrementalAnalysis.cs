using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Contact;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Nonlinear;

/// <summary>Follows static steps increment by increment, each from the state that the last one left.</summary>
internal sealed class IncrementalAnalysis(FiniteElementModel model, ParallelOptions parallel)
{
    private (StaticStep Step, Converged Result)? last;
    private ContactTracker? tracker;
    private double greatestForces;

    /// <summary>Whether the steps need this analysis, and not the linear one.</summary>
    public static bool IsNeeded(FiniteElementModel model, IReadOnlyList<Step> steps) =>
        !model.HasLinearLaws || model.Contacts.Count > 0
            || steps.Any(step => step is FrequencyStep { IsPreloaded: true }
            or BuckleStep { IsPreloaded: true } or StaticStep { IsLargeDisplacement: true }
            or StaticStep { IsPerturbation: true });

    public bool HasSolved => last is not null;

    /// <summary>The last static step and its end, for modes about that state; none before the first.</summary>
    public Preload? PreloadOf(Step next) =>
        last is var (step, result) ? new Preload(model, step, result.State) { Joints = tracker?.Joints(next) } : null;

    /// <param name="temperatures">Those at the step's start; none for the initial ones.</param>
    public IEnumerable<Frame> Solve(StaticStep step, int stepIndex, double[]? temperatures, IProgress<string>? progress)
    {
        var dofs = new DofMap(model, Field.Displacement, step.Supports);
        Configuration state = last?.Result.State ?? new(new double[dofs.DofCount], null, null);
        ContactCorrector? contact = BeginContact(step, dofs);
        using var newton = new NewtonSolver(model, dofs, Loose(step, dofs, state), contact, parallel);
        var path = new LoadPath(model, step, dofs, state.Dofs, temperatures,
            last is null ? InitialForces.Unbalanced(model, dofs, step, parallel) : ReleasedReactions(dofs));
        Increments increments = IncrementsOf(step);
        var (clock, warnings) = (new IncrementClock(increments, step.Period), new IncrementWarnings(step, parallel));
        bool isFirst = last is null;
        while (!clock.IsDone)
        {
            // Starting overlaps are pushed apart over the first increment, or over its parts if it is cut.
            contact?.Restart(
                isFirst ? Math.Max(0, 1 - clock.Next / Math.Min(increments.First, step.Period)) : 0,
                isLast: clock.Next >= step.Period);
            if (Attempt(newton, path, state, clock, contact) is { } result)
            {
                double[] fading = path.FadingAt(clock.Next);
                clock.Accept(result.Iterations);
                (state, last) = (result.State, (step, result));
                progress?.Report($"Step {stepIndex + 1}, increment {clock.Count}: " +
                    $"{Warning.Percent(clock.Time / step.Period)} in {result.Iterations} iterations");
                Frame frame = Report(step, result, fading, new Frame(stepIndex, clock.Count, clock.Time, clock.IsDone));
                yield return frame with
                {
                    Warnings =
                    [.. warnings.Of(frame, result.IsStable, contact)]
                };
            }
        }
    }

    private ContactCorrector? BeginContact(StaticStep step, DofMap dofs)
    {
        if (model.Contacts.Count == 0)
        {
            return null;
        }

        tracker ??= new ContactTracker(new ContactSurfaces(model, step.IsLargeDisplacement), dofs.DofCount);
        tracker.Begin(step);
        return new ContactCorrector(model, tracker, step.IsLargeDisplacement, parallel);
    }

    // Friction remembers the load's path, which one increment would cut short.
    private Increments IncrementsOf(StaticStep step)
    {
        double whole = step.Period, first = tracker?.HasFriction == true ? whole / 10 : whole;
        return !step.IsLargeDisplacement && model.HasLinearLaws && tracker is null
            ? new(whole, whole, whole)
            : step.Increments ?? new(first, 1e-6 * whole, first);
    }

    private Converged? Attempt(
        NewtonSolver newton, LoadPath path, Configuration from, IncrementClock clock, ContactCorrector? contact)
    {
        try
        {
            double time = clock.Next;
            return newton.Solve(
                path.Until(time), from, path.TemperaturesAt(time), path.GivensAt(time), path.FadingAt(time));
        }
        catch (IncrementFailedException) when (contact?.GiveUpRefocusing() == true)
        {
            return null;
        }
        catch (IncrementFailedException failure)
        {
            clock.CutBack(failure.IsExplained && !model.HasLinearLaws && last is not null
                ? new($"{failure.Message}, or a part under it has yielded right through") { IsExplained = true }
                : failure);

            // Yielding may leave a tangent that is nearly singular without its contacts, and yet can be factored.
            if (!model.HasLinearLaws)
            {
                contact?.StartBracing();
            }

            return null;
        }
    }

    // Whether the supports hold a body depends on where the earlier steps have turned it.
    private LooseMotions Loose(StaticStep step, DofMap straight, Configuration start)
    {
        FiniteElementModel placed = step.IsLargeDisplacement ? model.MovedBy(start.Dofs) : model;
        DofMap dofs = step.IsLargeDisplacement ? new(placed, Field.Displacement, step.Supports) : straight;
        var motions = new FreeMotions(placed, dofs);
        motions.RefuseLoose(dofs.OnUnknowns(new LoadVector(model, dofs.Layout, step, start.Temperatures).Build()));
        return new LooseMotions(dofs, motions);
    }

    // The reactions of the last step's supports on dofs that this one leaves free.
    private double[] ReleasedReactions(DofMap dofs)
    {
        var released = new double[dofs.DofCount];
        if (last is (_, { Dofs: var before, Forces: var forces, ContactForces: var pressed }))
        {
            double[] residual = [.. forces.Inner];
            Vectors.AddScaled(-1, pressed is null ? forces.Loads : Vectors.Sum(forces.Loads, 1, pressed), residual);
            HashSet<(Term, int)> held = [.. dofs.Givens.Select(given => (given.Terms[0], given.Terms.Length))];
            foreach ((Given given, double reaction) in before.Givens.Zip(before.OnGivens(residual)))
            {
                foreach (Term term in held.Contains((given.Terms[0], given.Terms.Length)) ? [] : given.Terms)
                {
                    released[term.Column] += reaction * term.Coefficient;
                }
            }
        }

        return released;
    }

    private Frame Report(StaticStep step, Converged result, double[] fading, Frame frame)
    {
        (Configuration state, Linearisation forces) = (result.State, result.Forces);
        Vectors.AddScaled(1, forces.Loads, fading);

        // A state without stress still has the round-off of the earlier ones.
        greatestForces = Math.Max(greatestForces, result.Scale);
        double scale = Math.Max(result.Scale, 1e-3 * greatestForces);
        Equilibrium balance = new ForceTally(forces.Displaced, result.Dofs, step.Supports)
            .Balance(fading, forces.Inner, forces.Springs, scale, result.ContactForces);
        return frame with
        {
            Iterations = result.Iterations,
            Deformation = new Deformation(model, result.Dofs.Layout, state.Dofs, state.Temperatures)
            {
                Points = state.Points?.Select(block => Array.ConvertAll(block, point => point.Reported)).ToArray(),
            },
            Equilibrium = balance with { Contacts = tracker?.Accept() ?? [] },
        };
    }
}
