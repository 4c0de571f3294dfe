using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Procedures;

/// <summary>The forces and the stiffness of a model's springs at some dofs.</summary>
/// <param name="displaced">The model whose springs point where their forces act.</param>
/// <param name="isLarge">Whether a spring that turns is stretched by its change of length.</param>
internal sealed class SpringStates(FiniteElementModel model, FiniteElementModel displaced, double[] dofs, bool isLarge)
{
    private IEnumerable<(Spring Spring, double Stretch)> States =>
        displaced.Springs.Zip(model.Springs, (placed, drawn) => (placed, Stretch(drawn)));

    /// <summary>Those that a spring acts on, now or once it has turned.</summary>
    public static IEnumerable<int> DofsOf(Spring spring) => spring.TurnsWithEnds
        ? spring.Ends.SelectMany(end => Enumerable.Range(3 * end.Node, 3))
        : Assembler.Stretch(spring).Select(term => term.Column);

    /// <summary>By dof; empty if there are no springs.</summary>
    public double[] Forces()
    {
        var forces = new double[model.Springs.Count > 0 ? dofs.Length : 0];
        foreach ((Spring spring, double stretch) in States)
        {
            double force = spring.ForceAt(stretch);
            Array.ForEach(Assembler.Stretch(spring), term => forces[term.Column] += force * term.Coefficient);
        }

        return forces;
    }

    /// <summary>The stiffness along each spring.</summary>
    public IEnumerable<DofMatrix> Axial() => States.Select(state =>
        DofMatrix.OfProducts(state.Spring.StiffnessAt(state.Stretch), Assembler.Stretch(state.Spring)));

    /// <summary>The stiffness that tension gives across the springs that turn.</summary>
    /// <param name="change">Dofs whose change of the tension is wanted instead.</param>
    public IEnumerable<DofMatrix> Lateral(double[]? change = null) =>
        States.Where(state => state.Spring.TurnsWithEnds).Select(state => Lateral(state.Spring, change is null
            ? state.Spring.ForceAt(state.Stretch)
            : state.Spring.StiffnessAt(state.Stretch) * SmallStretch(state.Spring, change)));

    private static double SmallStretch(Spring spring, double[] motion) =>
        Assembler.Stretch(spring).Sum(term => term.Coefficient * motion[term.Column]);

    // (I - n n') tension/length between the ends, for the direction n.
    private DofMatrix Lateral(Spring spring, double tension)
    {
        Point3 span = spring.SpanOn(displaced.Mesh), n = span.Unit;
        double Entry(int row, int column) => (row / 3 == column / 3 ? tension : -tension) / span.Length
            * ((row % 3 == column % 3 ? 1 : 0) - n[row % 3] * n[column % 3]);
        return new([.. DofsOf(spring)], [.. Enumerable.Range(0, 36).Select(i => Entry(i % 6, i / 6))]);
    }

    private double Stretch(Spring spring)
    {
        if (!isLarge || !spring.TurnsWithEnds)
        {
            return SmallStretch(spring, dofs);
        }

        // The difference of the two lengths, in a form that keeps its digits.
        Point3 span = spring.SpanOn(model.Mesh);
        Point3 move = Point3.Read(dofs, spring.Ends[1].Node) - Point3.Read(dofs, spring.Ends[0].Node);
        return move.Dot(2 * span + move) / ((span + move).Length + span.Length);
    }
}
