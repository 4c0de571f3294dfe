using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Contact.Mortar;

/// <summary>
/// The integrals over the part of one slave facet that one master facet covers, each weighted with the linear shape
/// function of one of the slave's corners. Both sides' shape functions are smooth there, so the integrals are exact.
/// </summary>
internal sealed class MortarPiece
{
    public MortarPiece(int[] slaveNodes, int slaveCorners, int[] masterNodes, int masterCorners)
    {
        (SlaveNodes, MasterNodes, MasterCorners) = (slaveNodes, masterNodes, masterCorners);
        Corners = new CornerShare[slaveCorners];
        for (int corner = 0; corner < slaveCorners; corner++)
        {
            Corners[corner] = new CornerShare(slaveNodes.Length + masterNodes.Length, slaveCorners, masterCorners);
        }
    }

    public int[] SlaveNodes { get; }

    public int[] MasterNodes { get; }

    public int MasterCorners { get; }

    public CornerShare[] Corners { get; }

    /// <summary>The length of the whole slave edge, or the area of the whole slave face.</summary>
    public double WholeMeasure { get; init; }

    /// <param name="shapes">The slave's, then the master's.</param>
    /// <param name="leanings">What they gain along the normal, so that a pressure across a gap has no moment.</param>
    /// <param name="normal">The master's.</param>
    /// <param name="measure">The length or the area that the point stands for.</param>
    /// <param name="depth">The length out of the plane.</param>
    public void Add(
        ReadOnlySpan<double> shapes, ReadOnlySpan<double> leanings, Point3 normal, double gap,
        double measure, double depth)
    {
        for (int corner = 0; corner < Corners.Length; corner++)
        {
            CornerShare share = Corners[corner];
            double weight = measure * Linear(shapes[..SlaveNodes.Length], Corners.Length, corner);
            (double counts, double height) = share.Focus?.At(SlaveNodes, shapes) ?? (1, 0);
            double area = counts * weight * depth;
            share.WholeArea += weight * depth;
            share.Measure += weight;
            share.Area += area;
            share.Gap += area * (gap - height);
            share.Normal += area * normal;
            for (int i = 0; i < shapes.Length; i++)
            {
                double term = i < SlaveNodes.Length ? area * shapes[i] : -area * shapes[i];
                share.Weights[i] += term;
                share.NormalWeights[i] += (term - area * leanings[i]) * normal;
            }

            for (int other = 0; other < Corners.Length; other++)
            {
                share.OnSlave[other] += area * Linear(shapes[..SlaveNodes.Length], Corners.Length, other);
            }

            for (int other = 0; other < MasterCorners; other++)
            {
                share.OnMaster[other] += area * Linear(shapes[SlaveNodes.Length..], MasterCorners, other);
            }
        }
    }

    // A corner's linear function is its quadratic one plus half those of the middles beside it.
    private static double Linear(ReadOnlySpan<double> shapes, int corners, int corner) =>
        shapes.Length == corners ? shapes[corner]
        : corners == 2 ? shapes[corner] + shapes[2] / 2
        : shapes[corner] + (shapes[corners + corner] + shapes[corners + (corner + corners - 1) % corners]) / 2;
}

/// <summary>One slave corner's integrals over one piece.</summary>
internal sealed class CornerShare(int nodeCount, int slaveCorners, int masterCorners)
{
    public Focus? Focus { get; set; }

    public double Measure { get; set; }

    /// <summary>The area without the focus, which weights all that follows.</summary>
    public double WholeArea { get; set; }

    public double Area { get; set; }

    public double Gap { get; set; }

    public Point3 Normal { get; set; }

    /// <summary>Of the shape functions: the slave's, then the negatives of the master's.</summary>
    public double[] Weights { get; } = new double[nodeCount];

    /// <summary>The same, times the master's normal.</summary>
    public Point3[] NormalWeights { get; } = new Point3[nodeCount];

    /// <summary>Of the linear shape functions of the slave's corners.</summary>
    public double[] OnSlave { get; } = new double[slaveCorners];

    /// <summary>Of those of the master's.</summary>
    public double[] OnMaster { get; } = new double[masterCorners];
}
