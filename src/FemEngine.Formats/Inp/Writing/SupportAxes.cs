using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Formats.Inp.Writing;

/// <summary>
/// A deck holds a node only along the node's own axes, which are the same in every step. So a node with a slanted
/// support gets axes whose first lie along the directions in which it is held.
/// </summary>
internal sealed class SupportAxes
{
    private const double Parallel = 1e-8;

    private readonly FiniteElementModel model;
    private readonly SortedDictionary<int, Axes> slanted = [];

    public SupportAxes(FiniteElementModel model, IReadOnlyList<Step> steps)
    {
        this.model = model;
        ILookup<int, Point3> held = steps.SelectMany(Holds).ToLookup(hold => hold.Node, hold => hold.Direction);
        foreach (IGrouping<int, Point3> node in held.Where(node => node.Any(direction => AxesIn(direction) > 1)))
        {
            slanted[node.Key] = Spanning(node);
        }
    }

    public IEnumerable<IGrouping<Axes, int>> Groups => slanted.GroupBy(node => node.Value, node => node.Key);

    public bool IsSlanted(int node) => slanted.ContainsKey(node);

    public Point3 ToLocal(int node, Point3 vector) =>
        slanted.TryGetValue(node, out Axes axes) ? axes.ToLocal(vector) : vector;

    /// <summary>What a step prescribes, along each node's axes. The first support of a direction counts.</summary>
    public Dictionary<Dof, double> Displacements(Step step)
    {
        var known = new Dictionary<Dof, double>();
        foreach ((int node, Point3 direction, Support support) in Holds(step))
        {
            Point3 local = ToLocal(node, direction);
            Dof[] dofs =
                [.. Enumerable.Range(0, 3).Where(i => Math.Abs(local[i]) > Parallel).Select(i => new Dof(node, i))];
            double rest = (step is FrequencyStep ? 0 : support.Value.At(step.Period))
                - dofs.Sum(dof => local[dof.Direction] * known.GetValueOrDefault(dof));
            Dof[] free = Array.FindAll(dofs, dof => !known.ContainsKey(dof));
            if (free.Length > 1)
            {
                throw new NotSupportedException("slanted supports that change from step to step");
            }

            Array.ForEach(free, dof => known[dof] = rest / local[dof.Direction]);
        }

        return known;
    }

    private static int AxesIn(Point3 direction) => Enumerable.Range(0, 3).Count(i => Math.Abs(direction[i]) > Parallel);

    private static Axes Spanning(IEnumerable<Point3> directions)
    {
        var basis = new List<Point3>();
        void Extend(Point3 direction, double least)
        {
            Point3 rest = basis.Aggregate(direction, (vector, axis) => vector - vector.Dot(axis) * axis);
            basis.AddRange(rest.Length > least ? [rest.Unit] : []);
        }

        directions.ToList().ForEach(direction => Extend(direction, Parallel));
        Array.ForEach([Point3.Axis(0), Point3.Axis(1), Point3.Axis(2)], axis => Extend(axis, 0.5));
        return new Axes(basis[0], basis[1], basis[0].Cross(basis[1]));
    }

    private IEnumerable<(int Node, Point3 Direction, Support Support)> Holds(Step step) =>
        from support in step is HeatStep ? [] : step.Supports
        where support.Direction < model.Mesh.Dimension
        from node in support.Nodes
        let system = support.Orientation ?? model.NodeSystems.GetValueOrDefault(node)
        select (node, (system?.At(model.Mesh.Location(node)) ?? Axes.Global)[support.Direction], support);
}
