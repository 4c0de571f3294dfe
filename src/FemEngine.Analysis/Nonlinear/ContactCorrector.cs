using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Contact;
using FemEngine.Analysis.Model;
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

    private (CholeskyFactor Factor, ContactSolver Solver)? last;
    private bool isBraced;
    private double pending;
    private int refocused;
    private int failedRefocusings;

    /// <summary>What the tangent is to have added; none unless it has proved to need them.</summary>
    public ContactSprings? Braces { get; private set; }

    /// <summary>The force that the last correction took to hold gliding bodies, as a share of the contacts'.</summary>
    public double HeldShare { get; private set; }

    /// <summary>Whether a part of a slave has been left sunk in its master.</summary>
    public bool IsBlurred { get; private set; }

    /// <summary>Begins an increment from the last accepted state.</summary>
    /// <param name="pendingShare">The share of the starting overlaps that it is not yet to push apart.</param>
    public void Restart(double pendingShare)
    {
        tracker.Restart();
        (pending, refocused) = (pendingShare, 0);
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
        bool changes = !IsBlurred && refocused < MostRefocusing && tracker.Refocus(state.Dofs, facet =>
        {
            PointHistory[] points = model.Sections[facet.Block]?.Material.Plasticity is null
                ? []
                : state.Points![facet.Block];
            int count = points.Length / model.Mesh.Blocks[facet.Block].CellCount;
            return points.Skip(facet.Cell * count).Take(count).Select(at => at.Plastic.Equivalent)
                .DefaultIfEmpty().Max();
        });
        refocused += changes ? 1 : 0;
        return changes;
    }

    /// <summary>
    /// After a failure, gives up refocusing for the step if that was the cause. Returns whether it was.
    /// </summary>
    public bool GiveUpRefocusing()
    {
        IsBlurred |= refocused > 0 && ++failedRefocusings > MostRefocusing;
        return IsBlurred && refocused > 0;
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
    /// <param name="dofs">Those of the increment's start and of the trial.</param>
    /// <param name="lag">How far the trial must move to meet the supports.</param>
    public Correction Correct(
        TangentSolver tangent, double[] unbalanced, (double[] Start, double[] Trial) dofs, double[] lag)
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
            map.OnUnknowns(Vectors.Sum(unbalanced, 1, constraints.NodalForces(guess))), guess);
        HeldShare = gliding.Share;
        ContactSolution solution = last.Value.Solver.Solve(
            Vectors.Sum(map.OnUnknowns(loads), 1, gliding.Holding), gaps, guess, gliding.Mixes);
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
}
