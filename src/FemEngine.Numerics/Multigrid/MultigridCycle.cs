using Triple = System.Runtime.Intrinsics.Vector256<double>;

namespace FemEngine.Numerics.Multigrid;

/// <summary>
/// A symmetric, positive definite approximation to the inverse of a stiffness: a Gauss-Seidel sweep, a correction from
/// the next level, and the sweep in reverse. It serves one caller at a time.
/// </summary>
internal sealed class MultigridCycle : IDisposable
{
    private const int MotionCount = IElasticUnknowns.MotionCount;

    private readonly List<CoarseLevel> levels = [];
    private readonly BlockMatrix[] matrices;
    private readonly Workspace[] workspaces;
    private readonly CoarsestSolver coarsest;
    private readonly NodeVectors vectors;

    /// <exception cref="NotPositiveDefiniteException">The coarsest level is singular.</exception>
    public MultigridCycle(BlockMatrix fine, NodeBlocks blocks)
    {
        (CoarseLevel? corners, int[] kept) = CornerCoarsening.Of(fine, blocks);
        var motions = new Triple[MotionCount * kept.Length];
        for (int motion = 0; motion < MotionCount; motion++)
        {
            Func<int, double> shape = unknown => blocks.Unknowns.RigidMotion(unknown, motion);
            for (int row = 0; row < kept.Length; row++)
            {
                motions[MotionCount * row + motion] = blocks.Gather(kept[row], shape);
            }
        }

        levels.AddRange(corners is null ? [] : [corners]);
        levels.AddRange(SmoothedAggregation.Levels(corners?.Matrix ?? fine, motions));
        matrices = [fine, .. levels.Select(level => level.Matrix)];
        (coarsest, vectors) = (new CoarsestSolver(matrices[^1]), new NodeVectors(fine.Crew));
        workspaces = [.. levels.Select((level, i) => new Workspace(matrices[i].Count, level.Matrix.Count))];
    }

    /// <summary>Sets x to nearly A^-1 b.</summary>
    public void Apply(Triple[] b, Triple[] x) => Apply(0, b, x);

    public void Dispose() => coarsest.Dispose();

    private void Apply(int depth, Triple[] b, Triple[] x)
    {
        if (depth == levels.Count)
        {
            coarsest.Solve(b, x);
            return;
        }

        Workspace work = workspaces[depth];
        matrices[depth].SweepForward(b, x, work.Fine);
        levels[depth].Restrict(work.Fine, work.Residual);
        Apply(depth + 1, work.Residual, work.Correction);

        // Aggregates approximate poorly, and cost little, so their levels are visited twice: a W-cycle.
        if (depth > 0 && depth + 1 < levels.Count)
        {
            matrices[depth + 1].Multiply(work.Correction, work.Second);
            vectors.AddScaled(-1, work.Second, work.Residual);
            Apply(depth + 1, work.Residual, work.Second);
            vectors.AddScaled(1, work.Second, work.Correction);
        }

        levels[depth].Interpolate(work.Correction, x);
        vectors.Copy(b, work.Fine);
        matrices[depth].SweepBackward(work.Fine, x);
    }

    private sealed class Workspace(int fineCount, int coarseCount)
    {
        public Triple[] Fine { get; } = new Triple[fineCount];

        public Triple[] Residual { get; } = new Triple[coarseCount];

        public Triple[] Correction { get; } = new Triple[coarseCount];

        public Triple[] Second { get; } = new Triple[coarseCount];
    }
}
