using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Nonlinear;

/// <summary>The linear answer of one loaded cell at a time to a small further change. For one thread.</summary>
internal sealed class PerturbedCell
{
    private readonly NonlinearCell solid;
    private readonly Configuration state;
    private readonly Point3[] amplitudes;
    private readonly Point3[] forces;
    private readonly SymmetricTensor[] stresses;
    private readonly PointState[] points;

    public PerturbedCell(NonlinearCell solid, Configuration state)
    {
        (this.solid, this.state) = (solid, state);
        (amplitudes, forces) = (new Point3[Strain.ModeCount], new Point3[Strain.ModeCount]);
        (stresses, points) = (new SymmetricTensor[Strain.PointCount], new PointState[Strain.PointCount]);
    }

    public ReadOnlySpan<int> Nodes => solid.Nodes;

    /// <summary>The change of the force on each node.</summary>
    public ReadOnlySpan<Point3> Forces => forces;

    /// <summary>The changes of stress and strain, on the loaded shape.</summary>
    public ReadOnlySpan<PointState> Points => points;

    /// <summary>The strain that round-off in the nodes' motion is a share of.</summary>
    public double MotionScale { get; private set; }

    private StrainOperator Strain => solid.Strain;

    /// <param name="temperatures">The new ones; none for no change.</param>
    public void Perturb(int cell, double[] change, double[]? temperatures)
    {
        solid.Rest(cell, state);
        Array.Clear(amplitudes);
        MotionScale = 0;
        for (int i = 0; i < Nodes.Length; i++)
        {
            amplitudes[i] = Point3.Read(change, Nodes[i]);
            MotionScale += amplitudes[i].Length * Strain.Gradients(0)[i].Length;
        }

        Evaluate(temperatures);
        if (amplitudes.Length > Nodes.Length)
        {
            solid.Stiffness.Relax(forces.AsSpan(Nodes.Length), amplitudes.AsSpan(Nodes.Length), solid.Stresses);
            Evaluate(temperatures);
        }
    }

    /// <summary>The stiffness of the change of stress.</summary>
    public ReadOnlySpan<double> StressStiffness() => solid.Stiffness.OfStresses(stresses);

    private void Evaluate(double[]? temperatures)
    {
        Array.Clear(forces);
        for (int point = 0; point < points.Length; point++)
        {
            (Hooke elastic, Hooke tangent, Axes deformation) = solid[point];
            Axes gradient = Strain.DisplacementGradient(point, amplitudes);
            SymmetricTensor thermal = temperatures is null
                ? default
                : solid.ThermalStrain(point, temperatures) - solid.ThermalStrain(point, state.Temperatures);
            thermal = SymmetricTensor.Isotropic(thermal.Trace / 3) + deformation.ToGlobal(thermal.Deviator);
            SymmetricTensor mechanical = gradient.SymmetricPart - thermal;
            stresses[point] = tangent.Stress(mechanical);
            mechanical = solid.IsThin ? mechanical with { Zz = elastic.Strain(stresses[point]).Zz } : mechanical;
            points[point] = new(Strain.Position(point), Strain.Volume(point),
                1 / deformation.Determinant * stresses[point], mechanical + thermal, mechanical);
            Strain.AddForces(point, stresses[point], forces);
            AddTurnedForces(point, gradient);
        }

        solid.Hourglass?.AddForces(amplitudes, forces);
    }

    // The stress that is already there turns and stretches with the material.
    private void AddTurnedForces(int point, Axes gradient)
    {
        SymmetricTensor stress = Strain.Volume(point) * solid.Stresses[point];
        for (int mode = 0; mode < forces.Length; mode++)
        {
            forces[mode] += gradient.ToGlobal(stress.Times(Strain.Gradients(point)[mode]))
                + new Point3(stress.Zz * gradient.Z.Z * Strain.Hoops(point)[mode], 0);
        }
    }
}
