using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Contact.Mortar;

/// <summary>
/// One traction unknown, at a corner node of the slave. Its conditions are on the gap and the slip, averaged with the
/// node's linear shape function. Linear traction on quadratic facets is stable and does not oscillate.
/// </summary>
internal sealed class MortarNode(int node)
{
    private readonly List<int> nodes = [];
    private readonly List<Share> terms = [];
    private double gap;
    private Point3 normal;

    public int Node => node;

    /// <summary>The length, in a plane model, or the area of surface that the node stands for.</summary>
    public double Measure { get; private set; }

    /// <summary>The area that turns the node's force into its pressure.</summary>
    public double Area { get; private set; }

    /// <summary>What that would be without a focus.</summary>
    public double WholeArea { get; private set; }

    /// <summary>Where the surfaces were paired.</summary>
    public double Gap => gap / Area;

    /// <summary>The force on the slave for each unit of the node's normal force; a little short of a unit.</summary>
    public Point3 Push => normal / Area;

    public void Add(MortarPiece piece, int corner)
    {
        CornerShare share = piece.Corners[corner];
        (Measure, Area, gap, normal) =
            (Measure + share.Measure, Area + share.Area, gap + share.Gap, normal + share.Normal);
        WholeArea += share.WholeArea;
        for (int i = 0; i < share.Weights.Length; i++)
        {
            int moved = i < piece.SlaveNodes.Length
                ? piece.SlaveNodes[i]
                : piece.MasterNodes[i - piece.SlaveNodes.Length];
            int term = nodes.IndexOf(moved);
            if (term < 0)
            {
                term = nodes.Count;
                nodes.Add(moved);
                terms.Add(new Share());
            }

            terms[term].Weight += share.Weights[i];
            terms[term].NormalWeight += share.NormalWeights[i];
            terms[term].IsOnSlave |= i < piece.SlaveNodes.Length;
        }
    }

    /// <summary>The mean of a field that is given at the slave's mesh nodes.</summary>
    public double MeanOnSlave(Func<int, double> field) =>
        terms.Select((term, i) => term.IsOnSlave ? term.Weight * field(nodes[i]) : 0).Sum() / Area;

    /// <summary>The unit normal (0), or one of two tangents. In a plane model the first lies in the plane.</summary>
    public Point3 Axis(int axis)
    {
        Point3 unit = normal.Unit;
        Point3 first = (Math.Abs(unit.Z) < 0.8 ? Point3.Axis(2) : Point3.Axis(0)).Cross(unit).Unit;
        return axis == 0 ? unit : axis == 1 ? first : unit.Cross(first);
    }

    /// <summary>How the gap (0), or the slip along a tangent, grows with each node's displacement.</summary>
    public (int Node, Point3 Direction)[] Row(int axis)
    {
        (Point3 along, var row) = (Axis(axis), new (int, Point3)[nodes.Count]);
        for (int term = 0; term < row.Length; term++)
        {
            row[term] = (nodes[term], (axis == 0 ? terms[term].NormalWeight : terms[term].Weight * along) / Area);
        }

        return row;
    }

    /// <summary>The slave's displacement along the master, since an earlier state.</summary>
    /// <param name="since">None for the undeformed one.</param>
    public Point3 Slide(double[] displacements, double[]? since)
    {
        Point3 sum = default;
        for (int term = 0; term < nodes.Count; term++)
        {
            Point3 before = since is null ? default : Point3.Read(since, nodes[term]);
            sum += terms[term].Weight / Area * (Point3.Read(displacements, nodes[term]) - before);
        }

        return sum - sum.Dot(normal) / normal.LengthSquared * normal;
    }

    // One mesh node's part in the slave's motion relative to the master.
    private sealed class Share
    {
        public double Weight { get; set; }

        public Point3 NormalWeight { get; set; }

        public bool IsOnSlave { get; set; }
    }
}
