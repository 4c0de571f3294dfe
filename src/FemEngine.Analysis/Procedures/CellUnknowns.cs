using System.Runtime.InteropServices;
using FemEngine.Analysis.Constraints;

namespace FemEngine.Analysis.Procedures;

/// <summary>Carries a matrix from some dofs to the unknowns that they follow. A workspace for one thread.</summary>
internal sealed class CellUnknowns(DofMap dofs)
{
    private readonly List<int> cellDofs = [];
    private readonly List<int> unknowns = [];
    private readonly Dictionary<int, int> placeOfUnknown = [];
    private readonly List<Link> links = [];
    private double[] reduced = [];
    private bool isPlain;

    public ReadOnlySpan<int> Unknowns => CollectionsMarshal.AsSpan(unknowns);

    /// <summary>Takes the dofs that a cell uses at each of some nodes. A collapsed cell may repeat a node.</summary>
    public void MoveTo(ReadOnlySpan<int> nodes)
    {
        (int perNode, int used) = (dofs.Layout.PerNode, dofs.Layout.PerCellNode);
        CollectionsMarshal.SetCount(cellDofs, used * nodes.Length);
        CollectionsMarshal.SetCount(unknowns, used * nodes.Length);
        Span<int> ownDofs = CollectionsMarshal.AsSpan(cellDofs), ownUnknowns = CollectionsMarshal.AsSpan(unknowns);
        bool repeats = false;
        for (int i = 0, place = 0; i < nodes.Length; i++)
        {
            foreach (int earlier in nodes[..i])
            {
                repeats |= earlier == nodes[i];
            }

            for (int dof = perNode * nodes[i]; dof < perNode * nodes[i] + used; dof++, place++)
            {
                (ownDofs[place], ownUnknowns[place]) = (dof, dofs.UnknownOf(dof));
            }
        }

        isPlain = !repeats && !ownUnknowns.Contains(-1);
        if (!isPlain)
        {
            GatherLinks();
        }
    }

    /// <summary>Whether the unknowns stand only for dofs of the cell's own nodes.</summary>
    public bool AreOwn(ReadOnlySpan<int> nodes)
    {
        foreach (int unknown in isPlain ? [] : Unknowns)
        {
            if (!nodes.Contains(dofs.DofOf(unknown) / dofs.Layout.PerNode))
            {
                return false;
            }
        }

        return true;
    }

    public void MoveToDofs(IEnumerable<int> chosen)
    {
        cellDofs.Clear();
        cellDofs.AddRange(chosen);
        isPlain = false;
        GatherLinks();
    }

    /// <summary>T' K T, for the rows T of the dof map's expansion.</summary>
    public ReadOnlySpan<double> Reduce(ReadOnlySpan<double> matrix)
    {
        if (isPlain)
        {
            return matrix;
        }

        int size = unknowns.Count;
        reduced = reduced.Length < size * size ? new double[size * size] : reduced;
        Array.Clear(reduced, 0, size * size);
        foreach (Link column in links)
        {
            foreach (Link row in links)
            {
                reduced[column.Unknown * size + row.Unknown] +=
                    row.Coefficient * column.Coefficient * matrix[column.Dof * cellDofs.Count + row.Dof];
            }
        }

        return reduced.AsSpan(0, size * size);
    }

    private void GatherLinks()
    {
        unknowns.Clear();
        links.Clear();
        for (int local = 0; local < cellDofs.Count; local++)
        {
            ReadOnlySpan<int> sources = dofs.Expansion.Columns(cellDofs[local]);
            for (int i = 0; i < sources.Length; i++)
            {
                if (placeOfUnknown.TryAdd(sources[i], unknowns.Count))
                {
                    unknowns.Add(sources[i]);
                }

                links.Add(new Link(local, placeOfUnknown[sources[i]], dofs.Expansion.Values(cellDofs[local])[i]));
            }
        }

        placeOfUnknown.Clear();
    }

    // Both numbers are local to the cell.
    private readonly record struct Link(int Dof, int Unknown, double Coefficient);
}
