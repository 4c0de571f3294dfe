using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Contact;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Meshes;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Direct;

namespace FemEngine.Analysis.Nonlinear;

/// <summary>One step of Newton's method.</summary>
/// <param name="Move">By dof.</param>
/// <param name="Size">That of the move, leaving out any drift of a loose body that changes no force.</param>
/// <param name="ContactForces">By dof; none without contact.</param>
internal sealed record Correction(double[] Move, double Size, double[]? ContactForces = null);

/// <summary>
/// Makes the corrections of one step's Newton iterations. Each solves the contact laws exactly on the tangent, so the
/// iteration does not have to search for what is closed.
/// </summary>
internal sealed class ContactCorrector(
    FiniteElementModel model, ContactTracker tracker, bool isLargeDisplacement, ParallelOptions parallel)
{
    // By these shares of a facet, touching surfaces may move before they are paired anew.
    private const double TightAllowance = 1e-4;
    private const double LooseAllowance = 0.25;

    // From this iteration on the allowance grows, so that a pairing cannot flicker for ever.
    private const int Impatient = 8;
    private const int MostRefocusing = 3;

    // Below this share of the forces that it began with, an increment has let its contacts go.
    private const double Released = 0.01;

    // By this share of a facet a master may sink in on the way, since the contact may yet spread over it.
    private const double PassingDip = 0.05;

    private (CholeskyFactor Factor, ContactSolver Solver)? last;
    private bool isBraced;
    private bool hasGivenUp;
    private double pending;
    private bool endsStep;
    private int refocused;
    private int failedRefocusings;

    /// <summary>What the tangent is to have added; none unless it has proved to need them.</summary>
    public ContactSprings? Braces { get; private set; }

    /// <summary>The force that the last correction took to hold gliding bodies, as a share of the contacts'.</summary>
    public double HeldShare { get; private set; }

    /// <summary>Whether a part of one surface has been left sunk in the other.</summary>
    public bool IsBlurred => hasGivenUp || tracker.HasSunkMaster;

    /// <summary>Begins an increment from the last accepted state.</summary>
    /// <param name="pendingShare">The share of the starting overlaps that it is not yet to push apart.</param>
    public void Restart(double pendingShare, bool isLast)
    {
        tracker.Restart();
        (pending, endsStep, refocused) = (pendingShare, isLast, 0);
    }

    /// <summary>Braces the closed contacts for the rest of the step. Returns whether that is any change.</summary>
    public bool StartBracing()
    {
        bool changes = !isBraced && tracker.LatestForces.AsSpan().ContainsAnyExcept(0.0);
        isBraced |= changes;
        return changes;
    }

    /// <summary>Checks a converged state for parts that have sunk in. Returns whether it must be found again.</summary>
    public bool Refocus(Configuration state)
    {
        double Flow(Facet facet)
        {
            PointHistory[] points = model.Sections[facet.Block]?.Material.Plasticity is null
                ? []
                : state.Points![facet.Block];
            int count = points.Length / model.Mesh.Blocks[facet.Block].CellCount;
            return points.Skip(facet.Cell * count).Take(count).Select(at => at.Plastic.Equivalent)
                .DefaultIfEmpty().Max();
        }

        bool changes = !hasGivenUp && refocused < MostRefocusing
            && tracker.Refocus(state.Dofs, Flow, endsStep ? 0 : PassingDip);
        refocused += changes ? 1 : 0;
        return changes;
    }

    /// <summary>
    /// After a failure, gives up refocusing for the step if that was the cause. Returns whether it was.
    /// </summary>
    public bool GiveUpRefocusing()
    {
        hasGivenUp |= refocused > 0 && ++failedRefocusings > MostRefocusing;
        return hasGivenUp && refocused > 0;
    }

    public void Follow(double[] dofs, int iteration)
    {
        double allowance = TightAllowance * Math.Pow(2, Math.Max(iteration - Impatient, 0));
        tracker.Follow(dofs, isLargeDisplacement ? Math.Min(allowance, 0.02) : LooseAllowance);
        if (isBraced && ContactSprings.Braces(model, tracker.Constraints, tracker.LatestForces) is var braces
            && Braces?.HoldsTheSameAs(braces) != true)
        {
            Braces = braces;
        }
    }

    /// <param name="tangent">Already factored.</param>
    /// <param name="unbalanced">By dof, without the contact forces.</param>
    /// <param name="applied">The loads among those.</param>
    /// <param name="dofs">Those of the increment's start and of the trial.</param>
    /// <param name="lag">How far the trial must move to meet the supports.</param>
    public Correction Correct(
        TangentSolver tangent, double[] unbalanced, double[] applied, (double[] Start, double[] Trial) dofs,
        double[] lag)
    {
        (DofMap map, ContactConstraints constraints) = (tangent.Dofs, tracker.Constraints);
        if (last?.Factor != tangent.Factor || last?.Solver.Constraints != constraints)
        {
            last = (tangent.Factor, new(tangent.Factor, tangent.Modes, constraints, constraints.Rows(map), parallel));
        }

        double[] gaps = constraints.Gaps(Vectors.Sum(dofs.Trial, 1, lag), dofs.Start, tracker.StartForces, pending);
        double[] guess = tracker.LatestForces;
        double[] loads = Braces is null ? unbalanced : Vectors.Sum(unbalanced, 1, Braces.Pull(gaps, guess));
        bool mayTilt = isLargeDisplacement || constraints.Pairings.Any(pairing => pairing?.Displacements is not null);
        var gliding = new GlidingMotions(tracker, map, mayTilt ? tangent.RigidShapes : [],
            map.OnUnknowns(Vectors.Sum(unbalanced, 1, constraints.NodalForces(guess))), guess,
            dofs.Start.AsSpan().ContainsAnyExcept(0.0) ? constraints.FirstToClose(gaps, guess) : []);
        HeldShare = gliding.Share;
        loads = Vectors.Sum(map.OnUnknowns(loads), 1, gliding.Holding);
        ContactSolution solution = Settle(
            idle => last.Value.Solver.Solve(loads, gaps, guess, gliding.Mixes, idle),
            isLargeDisplacement ? tangent.RigidShapes : [], map.OnUnknowns(applied));
        double[] move = map.ToDofs(solution.Unknowns, lag);
        tracker.Note(solution, Vectors.Sum(dofs.Trial, 1, move), dofs.Start);

        double size = map.Layout.Reach(map.ToDofs(solution.Straining, lag));
        foreach (ContactPoint point in constraints.Points)
        {
            bool touches = solution.Forces[point.Row] != 0 || ContactConstraints.Clear(point, gaps) < 0;
            for (int row = point.Row; row <= point.Row + point.Tangents && touches; row++)
            {
                size = Math.Max(size, Math.Abs(solution.Gaps[row] - gaps[row]));
            }
        }

        double[] forces = constraints.NodalForces(solution.Forces);
        for (int unknown = 0; unknown < map.UnknownCount && gliding.Share > 0; unknown++)
        {
            forces[map.DofOf(unknown)] += gliding.Holding[unknown] * map.Layout.Lever(map.DofOf(unknown));
        }

        return new Correction(move, size, forces);
    }

    // On a tangent, the stress that a loose body sheds seems to turn it a little. Once its contacts let go nothing
    // resists that, so the motions that no real load pushes are then solved for as idle.
    private ContactSolution Settle(Func<Predicate<int>?, ContactSolution> solve, double[][] rigid, double[] applied)
    {
        double pressing = Vectors.SumOfSizes(tracker.StartForces);
        bool[] idle = Array.ConvertAll(rigid, shape => Math.Abs(Vectors.Dot(shape, applied)) <= 1e-12 * pressing);
        try
        {
            ContactSolution solution = solve(null);
            if (idle.Length == 0 || idle.Contains(false) || Vectors.SumOfSizes(solution.Forces) >= Released * pressing)
            {
                return solution;
            }
        }
        catch (IncrementFailedException) when (idle.Contains(true))
        {
            // If a real load is the cause, it fails again.
        }

        return solve(motion => idle[motion]);
    }
}
