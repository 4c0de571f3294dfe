using FemEngine.Analysis.Model;
using FemEngine.Numerics;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Constraints;

/// <summary>The rigid motions that no support, constraint or spring prevents: the stiffness's null space.</summary>
internal sealed class FreeMotions
{
    // A body takes part in a motion when it moves by more than this share of the motion's size.
    private const double Moving = 1e-6;

    private readonly FiniteElementModel model;
    private readonly DofMap dofs;
    private readonly RigidMotions rigid;
    private readonly List<double[]> mixes = [];
    private readonly List<int> anchors = [];
    private readonly List<int> idleAnchors = [];

    public FreeMotions(FiniteElementModel model, DofMap dofs)
    {
        (this.model, this.dofs, rigid) = (model, dofs, new RigidMotions(model, dofs));
        var links = new DisjointSets(rigid.Count);
        for (int motion = 1; motion < rigid.Count; motion++)
        {
            links.Join(rigid.Owner(motion).Body is { } body && body == rigid.Owner(motion - 1).Body
                ? [motion - 1, motion]
                : []);
        }

        var modes = new SparseMatrixBuilder(dofs.UnknownCount);
        foreach ((List<int> cluster, List<double[]> basis) in NullSpace.Of(rigid.Violations(), links))
        {
            Add(UnknownsOf(cluster), basis, modes);
        }

        Modes = modes.Build();
    }

    public int Count => mixes.Count;

    /// <summary>One row a motion, giving how far each unknown moves.</summary>
    public SparseMatrix Modes { get; }

    /// <summary>
    /// One unknown a motion, which together stop them all. Springs there make the stiffness invertible, and carry no
    /// force under any load that is in balance, so they change no answer.
    /// </summary>
    public IReadOnlyList<int> Anchors => anchors;

    /// <summary>The anchors of the motions that move no cell, and so have neither stiffness nor mass.</summary>
    public IReadOnlyList<int> IdleAnchors => idleAnchors;

    /// <summary>
    /// Refuses a body that is free and touches nothing, and a loose node that a load would drive away.
    /// </summary>
    /// <param name="loads">On the unknowns.</param>
    public void RefuseLoose(double[] loads)
    {
        HashSet<int> touched =
            [.. model.Contacts.SelectMany(pair =>
                pair.Slave.Concat(pair.Master).Select(facet => model.Mesh.Nodes(facet)[0]).Concat(pair.SlaveNodes))];
        var drive = new double[Count];
        Modes.Multiply(loads, drive);
        List<(string Who, string How)> loose =
        [
            .. mixes.Where((mix, i) => BodiesIn(mix).Any()
                    ? !BodiesIn(mix).Any(body => body.Nodes.Any(touched.Contains))
                    : Math.Abs(drive[i]) > 1e-9 * Vectors.SumOfSizes(loads))
                .Select(Explain),
        ];
        if (loose.Count > 0)
        {
            string[] ways =
                [.. loose.Where(motion => motion.Who == loose[0].Who).Select(motion => motion.How).Distinct()];
            int others = loose.Select(motion => motion.Who).Distinct().Count() - 1;
            throw new NoSolutionException(
                $"{loose[0].Who} is free to " +
                (ways.Length == 6 ? "move and to turn in every direction" : string.Join(" and to ", ways)) +
                "; add a support that stops it" +
                (others > 0 ? $" (other pieces that are loose: {others})" : ""));
        }
    }

    /// <summary>Names the body that moves most in a mix of the free motions, and how it moves.</summary>
    public string Describe(double[] amounts)
    {
        var mix = new double[rigid.Count];
        for (int i = 0; i < Count; i++)
        {
            Vectors.AddScaled(amounts[i], mixes[i], mix);
        }

        (string who, string how) = Explain(mix);
        return $"{who} is free to {how}";
    }

    private (string Who, string How) Explain(double[] mix)
    {
        int most = Enumerable.Range(0, mix.Length).Where(motion => TakesPart(mix, motion))
            .MaxBy(motion => (rigid.Owner(motion).Body is not null, Math.Abs(mix[motion])));
        if (rigid.Owner(most).Body is { } body)
        {
            return (body.Name, body.Describe(mix.AsSpan(rigid.FirstMotionOf(3 * body.Nodes[0]))));
        }

        Dof dof = dofs.Layout.DofAt(rigid.Owner(most).Dof);
        return (model.Describe(dof.Node), dof.Motion);
    }

    private static bool TakesPart(double[] mix, int motion) => Math.Abs(mix[motion]) > Moving * Vectors.SumOfSizes(mix);

    private IEnumerable<Body> BodiesIn(double[] mix) => Enumerable.Range(0, mix.Length)
        .Where(motion => mix[motion] != 0 && TakesPart(mix, motion)).Select(motion => rigid.Owner(motion).Body)
        .OfType<Body>();

    private List<int> UnknownsOf(List<int> cluster)
    {
        var unknowns = new List<int>();
        foreach ((Body? body, int looseDof) in cluster.Select(rigid.Owner).Distinct())
        {
            unknowns.AddRange(body is null ? [dofs.UnknownOf(looseDof)] : []);
            foreach (int node in body?.Nodes ?? [])
            {
                unknowns.AddRange(dofs.UnknownOf(3 * node), dofs.UnknownOf(3 * node + 1), dofs.UnknownOf(3 * node + 2));
            }
        }

        unknowns.RemoveAll(unknown => unknown < 0);
        unknowns.Sort();
        return unknowns;
    }

    private void Add(List<int> unknowns, List<double[]> basis, SparseMatrixBuilder modes)
    {
        // Anchors are picked motion by motion, so those of the idle motions must come first.
        basis = [.. basis.OrderBy(mix => BodiesIn(mix).Any())];
        var shapes = new List<double[]>();
        foreach (double[] mix in basis)
        {
            var shape = new double[unknowns.Count];
            for (int i = 0; i < shape.Length; i++)
            {
                shape[i] = rigid.Displacement(dofs.DofOf(unknowns[i]), mix);
                modes.Add(unknowns[i], shape[i]);
            }

            modes.EndRow();
            shapes.Add(shape);
        }

        mixes.AddRange(basis);
        for (int motion = 0; motion < shapes.Count; motion++)
        {
            int anchor = unknowns[TakePivot(shapes, motion)];
            anchors.Add(anchor);
            idleAnchors.AddRange(BodiesIn(basis[motion]).Any() ? [] : [anchor]);
        }
    }

    // Picks the entry that one shape moves most, and takes that shape out of the later ones until they leave it still.
    private static int TakePivot(List<double[]> shapes, int current)
    {
        double[] shape = shapes[current];
        int pivot = 0;
        for (int i = 1; i < shape.Length; i++)
        {
            pivot = Math.Abs(shape[i]) > Math.Abs(shape[pivot]) ? i : pivot;
        }

        shapes[(current + 1)..].ForEach(later => Vectors.AddScaled(-later[pivot] / shape[pivot], shape, later));
        return pivot;
    }
}
