using FemEngine.Meshing.Geometry;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Contact;

/// <summary>
/// One pressure unknown, at a corner node of the slave. Its condition is that the gap, averaged with the node's linear
/// shape function, is not negative. Linear pressure on quadratic edges is stable and does not oscillate.
/// </summary>
internal sealed class ContactNode(int node)
{
    private readonly List<(MortarPoint Point, double Length)> shares = [];

    public int Node => node;

    /// <summary>The length of surface that the node stands for.</summary>
    public double Length { get; private set; }

    /// <summary>The area that turns the node's force into its pressure.</summary>
    public double Area { get; private set; }

    public double Gap => Average(point => new Point2(point.Gap, 0)).X;

    /// <summary>The force on the slave for each unit of the node's force.</summary>
    public Point2 Direction => Average(point => point.Normal);

    public void Add(MortarPoint point, double share, double thickness)
    {
        shares.Add((point, share * point.Length));
        Length += share * point.Length;
        Area += share * point.Length * thickness;
    }

    /// <summary>The slave's displacement relative to the master.</summary>
    public Point2 RelativeMotion(double[] displacements) => Average(point =>
        point.Slave.Interpolate(displacements, point.OnSlave)
            - point.Master.Interpolate(displacements, point.OnMaster));

    /// <summary>Adds the row that gives the gap's growth from the dofs.</summary>
    public void AddGapRow(SparseMatrixBuilder rows)
    {
        foreach ((MortarPoint point, double length) in shares)
        {
            AddSide(point.Slave, point.OnSlave, length / Length * point.Normal);
            AddSide(point.Master, point.OnMaster, -length / Length * point.Normal);
        }

        rows.EndRow();

        void AddSide(QuadraticEdge edge, double s, Point2 direction)
        {
            for (int i = 0; i < edge.Nodes.Length; i++)
            {
                rows.Add(3 * edge.Nodes[i], QuadraticEdge.Shape(i, s) * direction.X);
                rows.Add(3 * edge.Nodes[i] + 1, QuadraticEdge.Shape(i, s) * direction.Y);
            }
        }
    }

    private Point2 Average(Func<MortarPoint, Point2> quantity)
    {
        Point2 sum = default;
        foreach ((MortarPoint point, double length) in shares)
        {
            sum += length * quantity(point);
        }

        return sum / Length;
    }
}
