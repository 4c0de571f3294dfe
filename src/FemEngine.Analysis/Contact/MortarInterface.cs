using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Contact;

/// <summary>One contact pair, discretised: its integration points and its pressure unknowns.</summary>
internal sealed class MortarInterface
{
    // Where the master ends just inside a slave edge, the far node would get a huge pressure from a scrap of area.
    private const double LeastCover = 0.02;

    private readonly FiniteElementModel model;
    private readonly List<MortarPoint> points;
    private readonly Dictionary<int, double> coveredLength = [];
    private readonly Dictionary<int, int> indexOfNode = [];

    public MortarInterface(FiniteElementModel model, ContactPair pair, BoxTree<QuadraticEdge> master)
    {
        (this.model, Pair) = (model, pair);
        points = MortarSegments.Integrate(pair.Slave.Select(facet => new QuadraticEdge(model.Mesh, facet)), master);
        if (points.Count == 0)
        {
            throw new ModelException($"the surfaces of the contact {pair.Name} do not face each other");
        }

        foreach (MortarPoint point in points)
        {
            AddToCorners(coveredLength, point.Slave, point.OnSlave, point.Length);
        }

        foreach (MortarPoint point in points)
        {
            for (int corner = 0; corner < 2; corner++)
            {
                int node = Owner(point.Slave, corner);
                if (indexOfNode.TryAdd(node, Nodes.Count))
                {
                    Nodes.Add(new ContactNode(node));
                }

                Nodes[indexOfNode[node]].Add(point, QuadraticEdge.CornerShape(corner, point.OnSlave), Thickness(point));
            }
        }
    }

    public ContactPair Pair { get; }

    public List<ContactNode> Nodes { get; } = [];

    /// <param name="forces">One for each of <see cref="Nodes"/>, as are the gaps.</param>
    public ContactResult Report(ReadOnlySpan<double> forces, ReadOnlySpan<double> gaps, double[] displacements)
    {
        var states = new ContactState[Nodes.Count];
        for (int i = 0; i < states.Length; i++)
        {
            ContactNode node = Nodes[i];
            Point2 direction = node.Direction;
            double slip = Math.Abs(node.RelativeMotion(displacements).Cross(direction.Unit));
            states[i] = new ContactState(
                node.Node, model.Mesh.Point(node.Node), direction.Unit, forces[i] * direction,
                forces[i] > 0 ? ContactStatus.Slipping : ContactStatus.Open,
                new(forces[i] / node.Area, default, gaps[i], slip * direction.Unit.Perpendicular), node.Area,
                node.Length)
            { Drift = slip };
        }

        return new ContactResult(
            Pair.Name,
            states,
            NodalPressures(states).ToDictionary(at => at.Key, at => new ContactValues { Pressure = at.Value }),
            new Dictionary<int, ContactValues>());
    }

    private static void AddToCorners(Dictionary<int, double> sums, QuadraticEdge edge, double s, double amount)
    {
        for (int corner = 0; corner < 2; corner++)
        {
            int node = edge.Nodes[corner];
            sums[node] = sums.GetValueOrDefault(node) + QuadraticEdge.CornerShape(corner, s) * amount;
        }
    }

    private int Owner(QuadraticEdge edge, int corner)
    {
        (int own, int other) = (edge.Nodes[corner], edge.Nodes[1 - corner]);
        return coveredLength[own] < Math.Min(LeastCover * edge.Length, coveredLength[other]) ? other : own;
    }

    private double Thickness(MortarPoint point)
    {
        Section slave = model.Sections[point.Slave.Block] ?? throw new ModelException(
            $"the slave of the contact {Pair.Name} is rigid; make the elastic side the slave");
        return Math.Min(slave.Thickness, model.Sections[point.Master.Block]?.Thickness ?? slave.Thickness);
    }

    // The slave's own pressures, and their weighted means about the master's corners.
    private Dictionary<int, double> NodalPressures(ContactState[] states)
    {
        Dictionary<int, double> pressures = [], masterLoad = [], masterLength = [];
        List<MortarPoint> loaded = points.FindAll(point => Pressure(point.Slave, 0) + Pressure(point.Slave, 1) > 0);
        foreach (MortarPoint point in loaded.Count > 0 ? points : [])
        {
            double pressure = Pressure(point.Slave, 0) * QuadraticEdge.CornerShape(0, point.OnSlave)
                + Pressure(point.Slave, 1) * QuadraticEdge.CornerShape(1, point.OnSlave);
            AddToCorners(masterLoad, point.Master, point.OnMaster, pressure * point.Length);
            AddToCorners(masterLength, point.Master, point.OnMaster, point.Length);
        }

        foreach ((QuadraticEdge slave, _, QuadraticEdge master, _, _) in loaded)
        {
            Set(slave, Pressure(slave, 0), Pressure(slave, 1));
            Set(master, MasterPressure(master.Nodes[0]), MasterPressure(master.Nodes[1]));
        }

        return pressures;

        double Pressure(QuadraticEdge edge, int corner) => states[indexOfNode[Owner(edge, corner)]].Pressure;

        double MasterPressure(int node) => masterLength[node] > 0 ? masterLoad[node] / masterLength[node] : 0;

        void Set(QuadraticEdge edge, double start, double end) =>
            (pressures[edge.Nodes[0]], pressures[edge.Nodes[1]], pressures[edge.Nodes[2]]) =
                (start, end, (start + end) / 2);
    }
}
