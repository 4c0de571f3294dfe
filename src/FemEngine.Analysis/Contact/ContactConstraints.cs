using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Contact;

/// <summary>Every contact node of a model as one linear condition: gap = starting gap + rows * unknowns >= 0.</summary>
internal sealed class ContactConstraints
{
    // A gap below this share of the local edge length is nearly closed.
    private const double Near = 0.05;

    private readonly List<MortarInterface> interfaces = [];
    private readonly ContactNode[] nodes;
    private readonly double[] drawnGaps;

    public ContactConstraints(FiniteElementModel model, DofMap dofs)
    {
        var trees = new Dictionary<Facet[], BoxTree<QuadraticEdge>>();
        foreach (ContactPair pair in model.Contacts)
        {
            Check(model, pair);
            if (!trees.TryGetValue(pair.Master, out BoxTree<QuadraticEdge>? master))
            {
                trees[pair.Master] = master =
                    new(Array.ConvertAll(pair.Master, facet => new QuadraticEdge(model.Mesh, facet)));
            }

            interfaces.Add(new MortarInterface(model, pair, master));
        }

        nodes = [.. interfaces.SelectMany(face => face.Nodes)];
        var rows = new SparseMatrixBuilder(dofs.DofCount);
        Array.ForEach(nodes, node => node.AddGapRow(rows));
        DofRows = rows.Build();
        Rows = DofRows.Times(dofs.Expansion);
        drawnGaps = [.. interfaces.SelectMany(face => face.Nodes.Select(node => face.Pair.Clearance ?? node.Gap))];
    }

    public int Count => nodes.Length;

    /// <summary>The gaps' growth by dof. Its transpose turns the contact forces into nodal forces.</summary>
    public SparseMatrix DofRows { get; }

    /// <summary>The gaps' growth by unknown.</summary>
    public SparseMatrix Rows { get; }

    /// <summary>The gaps when only the supports have moved.</summary>
    public double[] StartingGaps(double[] prescribed) => Grown(drawnGaps, DofRows, prescribed);

    public double[] Gaps(double[] startingGaps, double[] unknowns) => Grown(startingGaps, Rows, unknowns);

    public bool IsNearlyClosed(int node, double gap) => gap < Near * nodes[node].Length;

    /// <summary>The nodes that are nearly closed once each pair has come together.</summary>
    public IEnumerable<int> FirstToClose(double[] startingGaps)
    {
        int first = 0;
        foreach (int count in interfaces.Select(face => face.Nodes.Count))
        {
            double travel = Math.Max(0, startingGaps.Skip(first).Take(count).Min());
            foreach (int node in Enumerable.Range(first, count).Where(i => IsNearlyClosed(i, startingGaps[i] - travel)))
            {
                yield return node;
            }

            first += count;
        }
    }

    public List<ContactResult> Report(double[] forces, double[] gaps, double[] displacements)
    {
        var results = new List<ContactResult>();
        int first = 0;
        foreach (MortarInterface face in interfaces)
        {
            results.Add(face.Report(forces.AsSpan(first), gaps.AsSpan(first), displacements));
            first += face.Nodes.Count;
        }

        return results;
    }

    private static double[] Grown(double[] gaps, SparseMatrix rows, double[] motion)
    {
        var grown = new double[gaps.Length];
        rows.Multiply(motion, grown);
        Vectors.AddScaled(1, gaps, grown);
        return grown;
    }

    private static void Check(FiniteElementModel model, ContactPair pair)
    {
        if (pair.Master.Length == 0)
        {
            throw new ModelException($"the contact {pair.Name} has no master surface");
        }

        if (pair.Slave.Concat(pair.Master)
            .Any(facet => model.Mesh.Blocks[facet.Block].Shape.SideShape(facet.Side) != CellShape.Line3
            || model.Sections[facet.Block]?.Element.Idealisation == Idealisation.Axisymmetric))
        {
            throw new ModelException(
                $"the contact {pair.Name} is not supported: both sides must be quadratic plane elements");
        }
    }
}
