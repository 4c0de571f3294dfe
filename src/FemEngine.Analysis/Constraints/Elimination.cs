using System.Runtime.InteropServices;

namespace FemEngine.Analysis.Constraints;

internal readonly record struct Term(int Column, double Coefficient);

/// <summary>
/// Gaussian elimination on linear constraints, one at a time and in any order, so that they may chain, overlap or
/// repeat. Each one makes a dof depend on the others. Columns past the dofs are given values, which never depend on
/// anything.
/// </summary>
internal sealed class Elimination(DofLayout layout)
{
    // A coefficient that has cancelled to this share of its row's largest is round-off.
    private const double Cancelled = 1e-9;

    // A row's first dof is its natural dependent, and is kept as such unless that would lose digits.
    private const double FirstIsGoodEnough = 0.01;

    private readonly Term[]?[] expressions = new Term[]?[layout.Count];
    private readonly Dictionary<int, double> sums = [];

    public bool IsDependent(int column) => column < expressions.Length && expressions[column] is not null;

    /// <summary>A dependent dof as a sum of independent dofs and given values.</summary>
    public Term[] Expression(int dof)
    {
        // Later constraints may have made its terms dependent in turn. Chains are long, so there is no recursion.
        for (Stack<int>? waiting = IsStale(dof) ? new([dof]) : null; waiting?.Count > 0;)
        {
            int before = waiting.Count;
            foreach (Term term in expressions[waiting.Peek()]!)
            {
                if (IsDependent(term.Column) && IsStale(term.Column))
                {
                    waiting.Push(term.Column);
                }
            }

            if (waiting.Count == before)
            {
                int ready = waiting.Pop();
                expressions[ready] = Substitute(expressions[ready]!);
            }
        }

        return expressions[dof]!;
    }

    /// <summary>Imposes that the terms sum to zero.</summary>
    /// <param name="governsCell">See <see cref="ConstraintRow.GovernsCell"/>.</param>
    /// <returns>
    /// If the constraint adds nothing new, what it still asks of the given values; otherwise nothing.
    /// </returns>
    public Term[] Impose(Term[] row, bool governsCell = false)
    {
        Term[] reduced = Substitute(row);
        (int pivot, double largest) = (-1, 0);
        for (int i = 0; i < reduced.Length; i++)
        {
            if (reduced[i].Column < expressions.Length && Size(reduced[i]) > largest)
            {
                (pivot, largest) = (i, Size(reduced[i]));
            }
        }

        if (pivot < 0)
        {
            return reduced;
        }

        pivot = reduced[0].Column == row[0].Column && Size(reduced[0]) >= FirstIsGoodEnough * largest ? 0 : pivot;
        pivot = governsCell ? LargestInCell(reduced) ?? pivot : pivot;
        var expression = new Term[reduced.Length - 1];
        for (int i = 0; i < expression.Length; i++)
        {
            Term term = reduced[i < pivot ? i : i + 1];
            expression[i] = term with { Coefficient = -term.Coefficient / reduced[pivot].Coefficient };
        }

        expressions[reduced[pivot].Column] = expression;
        return [];
    }

    private int? LargestInCell(Term[] row) => Enumerable.Range(0, row.Length)
        .Where(i => row[i].Column < layout.NodalCount && layout.IsInCell(row[i].Column / layout.PerNode)
            && Size(row[i]) >= FirstIsGoodEnough)
        .Select(i => (int?)i).MaxBy(i => Size(row[i!.Value]));

    private bool IsStale(int dof) => HasDependent(expressions[dof]!);

    private bool HasDependent(Term[] terms)
    {
        foreach (Term term in terms)
        {
            if (IsDependent(term.Column))
            {
                return true;
            }
        }

        return false;
    }

    private double Size(Term term) =>
        Math.Abs(term.Coefficient) / (term.Column < layout.Count ? layout.Lever(term.Column) : 1);

    private Term[] Substitute(Term[] row)
    {
        if (!HasDependent(row))
        {
            return Collect(row);
        }

        Term[]?[] known = Array.ConvertAll(row, term => IsDependent(term.Column) ? Expression(term.Column) : null);
        var parts = new List<Term>(row.Length);
        for (int i = 0; i < row.Length; i++)
        {
            foreach (Term part in known[i] ?? [row[i] with { Coefficient = 1 }])
            {
                parts.Add(part with { Coefficient = part.Coefficient * row[i].Coefficient });
            }
        }

        return Collect(CollectionsMarshal.AsSpan(parts));
    }

    // Sums repeats, keeping the order in which columns first appear, and drops what cancels.
    private Term[] Collect(ReadOnlySpan<Term> parts)
    {
        double largest = 0;
        foreach (Term part in parts)
        {
            sums[part.Column] = sums.GetValueOrDefault(part.Column) + part.Coefficient;
            largest = part.Column < layout.Count ? Math.Max(largest, Size(part)) : largest;
        }

        var terms = new List<Term>(parts.Length);
        foreach (Term part in parts)
        {
            if (sums.Remove(part.Column, out double sum) && part with { Coefficient = sum } is var term
                && (part.Column < layout.Count
                    ? Size(term) > Cancelled * largest
                    : Math.Abs(sum) > Cancelled * Math.Abs(part.Coefficient)))
            {
                terms.Add(term);
            }
        }

        return [.. terms];
    }
}
