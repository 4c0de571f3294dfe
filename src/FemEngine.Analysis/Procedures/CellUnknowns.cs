using System.Runtime.InteropServices;
using FemEngine.Analysis.Constraints;

namespace FemEngine.Analysis.Procedures;

/// <summary>Carries one cell's matrix from its dofs to the unknowns that they follow. A workspace for one thread.</summary>
internal sealed class CellUnknowns(DofMap dofs)
{
    private readonly List<int> unknowns = [];
    private readonly List<Term> terms = [];
    private double[] reduced = [];
    private int dofCount;
    private bool isPlain;

    public ReadOnlySpan<int> Unknowns => CollectionsMarshal.AsSpan(unknowns);

    public void MoveTo(ReadOnlySpan<int> nodes)
    {
        unknowns.Clear();
        dofCount = 2 * nodes.Length;
        foreach (int node in nodes)
        {
            unknowns.Add(dofs.UnknownOf(2 * node));
            unknowns.Add(dofs.UnknownOf(2 * node + 1));
        }

        isPlain = !Unknowns.Contains(-1);
        if (!isPlain)
        {
            GatherTerms(nodes);
        }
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
        Array.Clear(reduced);
        foreach (Term column in terms)
        {
            foreach (Term row in terms)
            {
                reduced[column.Unknown * size + row.Unknown] +=
                    row.Coefficient * column.Coefficient * matrix[column.Dof * dofCount + row.Dof];
            }
        }

        return reduced.AsSpan(0, size * size);
    }

    private void GatherTerms(ReadOnlySpan<int> nodes)
    {
        unknowns.Clear();
        terms.Clear();
        for (int local = 0; local < dofCount; local++)
        {
            int dof = 2 * nodes[local / 2] + local % 2;
            ReadOnlySpan<int> sources = dofs.Expansion.Columns(dof);
            for (int i = 0; i < sources.Length; i++)
            {
                if (!unknowns.Contains(sources[i]))
                {
                    unknowns.Add(sources[i]);
                }

                terms.Add(new Term(local, unknowns.IndexOf(sources[i]), dofs.Expansion.Values(dof)[i]));
            }
        }
    }

    // Both numbers are local to the cell.
    private readonly record struct Term(int Dof, int Unknown, double Coefficient);
}
