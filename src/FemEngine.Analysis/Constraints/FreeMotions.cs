using FemEngine.Analysis.Model;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Constraints;

/// <summary>
/// The rigid motions that no support prevents, and that contact must: the null space of the stiffness matrix.
/// </summary>
internal sealed class FreeMotions
{
    private readonly List<(Body Body, double[] Mix)> motions = [];
    private readonly List<int> anchors = [];

    public FreeMotions(StructuralModel model, DofMap dofs)
    {
        var modes = new SparseMatrixBuilder(dofs.UnknownCount);
        HashSet<int> touchedBlocks = [.. model.Contacts.SelectMany(pair => pair.Slave.Concat(pair.Master)).Select(f => f.Block)];
        foreach (Body body in Body.Find(model, dofs))
        {
            var prevented = new RowBasis(Body.MotionCount);
            prevented.Extend(MotionsAt(body, body.Dofs.FindAll(dofs.IsHeld)));
            List<double[]> free = prevented.Complete();
            if (free.Count == 0)
            {
                continue;
            }

            if (!touchedBlocks.Any(block => body.Dofs.Contains(2 * model.Mesh.Blocks[block].Connectivity[0])))
            {
                throw new NoSolutionException($"{body.Name} is free to " +
                    $"{string.Join(" and to ", free.Select(mix => body.Describe(mix)))}; add a support that stops it");
            }

            Add(body, free, dofs, modes);
        }

        Modes = modes.Build();
    }

    public int Count => motions.Count;

    /// <summary>One row a motion, giving how far each unknown moves.</summary>
    public SparseMatrix Modes { get; }

    /// <summary>
    /// One unknown a motion, which together stop them all. Springs there make the stiffness invertible, and carry no
    /// force under any load that is in balance, so they change no answer.
    /// </summary>
    public IReadOnlyList<int> Anchors => anchors;

    /// <summary>Names the body that moves most in a mix of the motions, and how it moves.</summary>
    public string Describe(double[] amounts)
    {
        Body body = motions[Enumerable.Range(0, Count).MaxBy(i => Math.Abs(amounts[i]))].Body;
        var mix = new double[Body.MotionCount];
        foreach (int i in Enumerable.Range(0, Count).Where(i => motions[i].Body == body))
        {
            Vectors.AddScaled(amounts[i], motions[i].Mix, mix);
        }

        return $"{body.Name} is free to {body.Describe(mix)}";
    }

    private static double[] MotionsAt(Body body, List<int> dofs)
    {
        var rows = new double[dofs.Count * Body.MotionCount];
        for (int i = 0; i < dofs.Count; i++)
        {
            body.MotionsAt(dofs[i], rows.AsSpan(i * Body.MotionCount));
        }

        return rows;
    }

    private void Add(Body body, List<double[]> free, DofMap dofs, SparseMatrixBuilder modes)
    {
        List<int> moving = body.Dofs.FindAll(dof => dofs.UnknownOf(dof) >= 0);
        double[] rigid = MotionsAt(body, moving);
        var rows = new double[moving.Count * free.Count];
        for (int mode = 0; mode < free.Count; mode++)
        {
            for (int i = 0; i < moving.Count; i++)
            {
                rows[i * free.Count + mode] = Vectors.Dot(free[mode], rigid.AsSpan(i * Body.MotionCount, Body.MotionCount));
                modes.Add(dofs.UnknownOf(moving[i]), rows[i * free.Count + mode]);
            }

            modes.EndRow();
            motions.Add((body, free[mode]));
        }

        anchors.AddRange(new RowBasis(free.Count).Extend(rows).Select(i => dofs.UnknownOf(moving[i])));
    }
}
