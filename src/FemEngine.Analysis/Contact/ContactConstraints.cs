using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Contact.Mortar;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Contact;

/// <summary>A model's contacts as they are paired now: each gap and slip is a linear function of the dofs.</summary>
internal sealed class ContactConstraints
{
    // A gap below this share of the local edge length is nearly closed.
    private const double Near = 0.05;

    private readonly double[] drawnGaps;
    private DofMap? mapped;
    private SparseMatrix? rows;

    /// <param name="pairings">One for each pair, as are the laws; none for a pair that is off.</param>
    public ContactConstraints(
        ContactSurfaces surfaces, IReadOnlyList<MortarPairing?> pairings, IReadOnlyList<ContactLaw> laws, int dofCount)
    {
        Pairings = pairings;
        var builder = new SparseMatrixBuilder(dofCount);
        List<double> gaps = [];
        for (int pair = 0; pair < pairings.Count; pair++)
        {
            foreach (MortarNode node in pairings[pair]?.Nodes ?? [])
            {
                StartingGap start = surfaces.StartOf(pair, node.Node);
                ContactLaw law = laws[pair].IsTied && !start.IsNear ? laws[pair] with { IsTied = false } : laws[pair];
                Points.Add(new ContactPoint(pair, node, law, gaps.Count, surfaces.Model.Mesh.Dimension, start));
                Point3 sliding = (surfaces.IsSwapped(pair) ? -1 : 1) * (law.Friction > 0
                    ? surfaces.Model.Contacts[pair].Sliding?.Invoke(surfaces.Model.Mesh.Location(node.Node)) ?? default
                    : default);
                AddRows(Points[^1], pairings[pair]!.Displacements, sliding, builder, gaps);
            }
        }

        (DofRows, drawnGaps) = (builder.Build(), [.. gaps]);
    }

    public IReadOnlyList<MortarPairing?> Pairings { get; }

    /// <summary>Pair after pair, in the order of each one's nodes.</summary>
    public List<ContactPoint> Points { get; } = [];

    public int RowCount => drawnGaps.Length;

    /// <summary>The rows' growth by dof. Its transpose turns the contact forces into nodal forces.</summary>
    public SparseMatrix DofRows { get; }

    /// <summary>The rows' growth by unknown.</summary>
    public SparseMatrix Rows(DofMap dofs)
    {
        (rows, mapped) = (mapped == dofs ? rows! : DofRows.Times(dofs.Expansion), dofs);
        return rows;
    }

    /// <summary>The gaps, and the slips since an increment's start less the elastic slips that it had.</summary>
    /// <param name="start">The dofs there; none for the undeformed model.</param>
    /// <param name="startForces">The forces there, by row.</param>
    /// <param name="pending">The share of the starting overlaps that is not yet to be pushed apart.</param>
    public double[] Gaps(double[] dofs, double[]? start, double[] startForces, double pending)
    {
        (double[] gaps, double[] before) = (new double[RowCount], new double[RowCount]);
        DofRows.Multiply(dofs, gaps);
        DofRows.Multiply(start ?? new double[dofs.Length], before);
        Vectors.AddScaled(1, drawnGaps, gaps);
        foreach (ContactPoint point in Points)
        {
            gaps[point.Row] += pending * point.Start.Overlap;
            for (int row = point.Row + 1; row <= point.Row + point.Tangents; row++)
            {
                gaps[row] -= before[row] + point.StickSoftness * startForces[row];
            }
        }

        return gaps;
    }

    public double[] NodalForces(double[] forces)
    {
        var nodal = new double[DofRows.ColumnCount];
        DofRows.AddTransposedProduct(forces, nodal);
        return nodal;
    }

    /// <summary>The gap that is left before a point carries any force.</summary>
    public static double Clear(ContactPoint point, double[] gaps) => gaps[point.Row] + point.Tangent(0).Overlap;

    public static bool IsNearlyClosed(ContactPoint point, double clear) => clear < Near * point.Length;

    /// <summary>The points that carry force, or are nearly closed once each pair has come together.</summary>
    public List<ContactPoint> FirstToClose(double[] gaps, double[] forces)
    {
        var travel = new double[Pairings.Count];
        Array.Fill(travel, double.PositiveInfinity);
        Points.ForEach(point => travel[point.Pair] = Math.Clamp(Clear(point, gaps), 0, travel[point.Pair]));
        return Points.FindAll(point => point.Law.IsTied || forces[point.Row] > 0
            || IsNearlyClosed(point, Clear(point, gaps) - travel[point.Pair]));
    }

    private static void AddRows(
        ContactPoint point, double[]? paired, Point3 sliding, SparseMatrixBuilder builder, List<double> gaps)
    {
        for (int axis = 0; axis <= point.Tangents; axis++)
        {
            double gap = axis == 0 ? point.Node.Gap + point.Start.Offset : sliding.Dot(point.Node.Axis(axis));
            foreach ((int node, Point3 direction) in point.Node.Row(axis))
            {
                for (int i = 0; i < point.Dimension; i++)
                {
                    builder.Add(3 * node + i, direction[i]);
                    gap -= axis == 0 && paired is not null ? direction[i] * paired[3 * node + i] : 0;
                }
            }

            builder.EndRow();
            gaps.Add(gap);
        }
    }
}
