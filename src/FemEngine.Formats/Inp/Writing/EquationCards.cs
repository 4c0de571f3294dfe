using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;

namespace FemEngine.Formats.Inp.Writing;

/// <summary>Writes equations and ties. CalculiX eliminates the first dof, so nothing else may claim that.</summary>
internal sealed class EquationCards(
    CardWriter cards,
    FiniteElementModel model,
    IReadOnlyList<Step> steps,
    SupportAxes axes)
{
    private readonly HashSet<Dof> claimed = [];

    public void Write()
    {
        List<(Step Step, HashSet<Dof> Dofs)> held = [.. steps.Select(step => (step, Held(step)))];
        claimed.UnionWith(held.SelectMany(each => each.Dofs));
        foreach (Equation equation in model.Equations)
        {
            Write(claimed.Add(equation.Terms[0].Dof) && equation.Terms[0].Coefficient != 0
                ? equation.Terms
                : throw new NotSupportedException("an equation whose first term is already held"));
        }

        foreach (TiedNode tie in model.Ties)
        {
            foreach (int direction in steps.SelectMany(Directions).Distinct())
            {
                (Dof, double) Term(int node, double weight) => (new Dof(node, direction), -weight);
                var dof = new Dof(tie.Node, direction);
                bool[] isHeld = [.. held.Where(each => Directions(each.Step).Contains(direction))
                    .Select(each => each.Dofs.Contains(dof)).Distinct()];
                if (isHeld.Length > 1)
                {
                    throw new NotSupportedException("a tied node that only some steps hold");
                }

                if (claimed.Add(dof))
                {
                    Write([(dof, 1), .. tie.Masters.Zip(tie.Weights, Term)]);
                }
            }
        }
    }

    private IEnumerable<int> Directions(Step step) =>
        step is HeatStep ? [Dof.Temperature] : Enumerable.Range(0, model.Mesh.Dimension);

    private HashSet<Dof> Held(Step step) =>
    [
        .. axes.Displacements(step).Keys,
        .. step.Supports.Where(support => step is HeatStep && support.Direction == Dof.Temperature)
            .SelectMany(support => support.Nodes, (_, node) => new Dof(node, Dof.Temperature)),
    ];

    private void Write(IReadOnlyList<(Dof Dof, double Coefficient)> terms)
    {
        cards.Line($"*EQUATION\n{terms.Count}");
        foreach (((int node, int direction), double coefficient) in terms)
        {
            if (direction != Dof.Temperature && (axes.IsSlanted(node) || model.NodeSystems.ContainsKey(node)))
            {
                throw new NotSupportedException("equations or ties on nodes with axes of their own");
            }

            int number = direction == Dof.Temperature ? 11 : direction + 1;
            cards.Data($"{model.Mesh.NodeNumber(node)}, {number}", coefficient);
        }
    }
}
