using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;

namespace FemEngine.Formats.Inp.Writing;

/// <summary>
/// Restates a rigid part that never turns as elastic cells whose nodes all move alike, because CalculiX takes no plane
/// or axisymmetric element in a *RIGID BODY. The nodes are held, or else follow the first of them by equations.
/// </summary>
internal sealed class RigidStandIn
{
    private readonly RigidPart part;
    private readonly int[] free;

    private RigidStandIn(RigidPart part, FiniteElementModel model, IReadOnlyList<Step> steps)
    {
        this.part = part;
        bool IsHeld(int direction) => steps.All(step => step.Supports.Any(support => support.Direction == direction
            && support.Orientation is null && support.Nodes.Contains(part.ReferenceNode)));
        int[] turns = model.Mesh.Dimension == 2 ? [Dof.TurnZ] : [Dof.TurnX, Dof.TurnY, Dof.TurnZ];
        if (!turns.All(IsHeld) || part is not { RotationNode: null, Orientation: null, Directions.Length: 3 })
        {
            throw new NotSupportedException("rigid parts that may turn, or are in a heat step");
        }

        if (model.Ties.Select(tie => tie.Node)
            .Concat(model.Equations.SelectMany(equation => equation.Terms, (_, term) => term.Dof.Node))
            .Concat(model.NodeSystems.Keys)
            .Concat(model.RigidParts.Where(other => other != part)
                .SelectMany(other => other.Nodes.Append(other.ReferenceNode)))
            .Intersect(part.Nodes.Append(part.ReferenceNode)).Any()
            || steps.SelectMany(step => step.Supports).Any(support => support.Nodes.Intersect(part.Nodes).Any())
            || model.Mesh.Blocks.Any(block => block.Connectivity.Contains(part.ReferenceNode)))
        {
            throw new NotSupportedException("rigid parts whose nodes have other constraints");
        }

        free = [.. Enumerable.Range(0, model.Mesh.Dimension).Where(direction => !IsHeld(direction))];
    }

    private int Leader => part.Nodes[0];

    private IEnumerable<Equation> Equations =>
        from direction in free
        from node in part.Nodes.Skip(1)
        select new Equation(part.Name, [(new Dof(node, direction), 1), (new Dof(Leader, direction), -1)]);

    /// <exception cref="NotSupportedException">A part cannot be restated.</exception>
    public static (FiniteElementModel, IReadOnlyList<Step>) Replace(FiniteElementModel model, IReadOnlyList<Step> steps)
    {
        RigidStandIn[] parts = [.. model.RigidParts.Select(part => new RigidStandIn(part, model, steps))];
        FiniteElementModel elastic = WithElasticCells(model) with
        {
            Equations = [.. model.Equations, .. parts.SelectMany(each => each.Equations)],
        };
        return (elastic, [.. steps.Select(step => parts.Aggregate(step, (before, each) => each.Restate(before)))]);
    }

    // The cells never strain, so any modulus serves. They have no mass, and do not expand.
    private static FiniteElementModel WithElasticCells(FiniteElementModel model)
    {
        Section like = model.Sections.OfType<Section>().MaxBy(section => section.Thickness)
            ?? throw new NotSupportedException("a model that is all rigid");
        var material = new Material("rigid")
        {
            Elasticity = like.Material.Elasticity,
            Density = Table.Constant(0),
        };
        return model.WithoutRigidParts(material, like.Element.Idealisation, like.Thickness);
    }

    private Step Restate(Step step) => step switch
    {
        BuckleStep buckle => buckle with { Loading = (StaticStep)Restate(buckle.Loading) },
        StaticStep loaded => loaded with { PointLoads = [.. loaded.PointLoads.Select(Restate)] },
        _ => step,
    } with
    {
        Supports = [.. step.Supports.Select(Restate)],
    };

    private PointLoad Restate(PointLoad load) => load.Dof.Node == part.ReferenceNode && load.Dof.Direction <= Dof.Z
        ? load with { Dof = new Dof(Leader, load.Dof.Direction) }
        : load;

    private Support Restate(Support support)
    {
        int[] moved = support.Direction > Dof.Z ? []
            : support.Orientation is not null || free.Contains(support.Direction) ? [Leader]
            : part.Nodes;
        int[] nodes = [.. support.Nodes.SelectMany(node => node == part.ReferenceNode ? moved : [node])];
        return support with { Nodes = nodes };
    }
}
