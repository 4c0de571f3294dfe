using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Elements;

/// <summary>
/// Small-strain elasticity for any element, one cell of a block at a time. Its matrices have a row for each node and
/// each direction of the mesh. For one thread.
/// </summary>
internal sealed class SolidCell
{
    private readonly FiniteElementModel model;
    private readonly int block;
    private readonly Section section;
    private readonly double[]? temperatures;
    private readonly double[]? initialTemperatures;
    private readonly StrainOperator strain;
    private readonly PointMaterial material;
    private readonly CellTemperatures interpolation;
    private readonly HourglassControl? hourglass;
    private readonly Hooke[] laws;
    private readonly SymmetricTensor[] thermalStrains;
    private readonly PointState[] states;
    private readonly Point3[] amplitudes;
    private readonly Point3[] forces;
    private readonly CellStiffness stiffness;

    /// <param name="temperatures">By node; none for the initial ones.</param>
    public SolidCell(FiniteElementModel model, int block, double[]? temperatures)
    {
        (this.model, this.block, section) = (model, block, model.Sections[block]!);
        (this.temperatures, initialTemperatures) =
            (temperatures ?? model.InitialTemperatures, model.InitialTemperatures);
        (strain, material, interpolation) = (new(model.Mesh, block, section), new(section), new(section.Element));
        hourglass = ElementRules.Of(section.Element).AveragesStrain
            ? new HourglassControl(section.Element.Shape)
            : null;
        (laws, thermalStrains) = (new Hooke[strain.PointCount], new SymmetricTensor[strain.PointCount]);
        (states, amplitudes, forces) =
            (new PointState[laws.Length], new Point3[strain.ModeCount], new Point3[strain.ModeCount]);
        stiffness = new CellStiffness(strain, laws, model.Mesh.Dimension);
    }

    public ReadOnlySpan<int> Nodes => strain.Values.Nodes;

    /// <summary>The greatest rigid turn, in radians, at any point of the last deformation.</summary>
    public double LargestTurn { get; private set; }

    public Hooke Law(int point) => laws[point];

    public void MoveTo(int cell)
    {
        strain.MoveTo(cell);
        for (int point = 0; point < laws.Length; point++)
        {
            double temperature = interpolation.At(point, Nodes, temperatures);
            laws[point] = material.Law(strain.Position(point), temperature);
            thermalStrains[point] = material.ThermalStrain(
                strain.Position(point), temperature, interpolation.At(point, Nodes, initialTemperatures));
        }

        hourglass?.MoveTo(strain, laws[0]);
    }

    public ReadOnlySpan<double> Stiffness()
    {
        Span<double> matrix = stiffness.OnNodes();
        hourglass?.AddStiffness(matrix);
        return matrix;
    }

    /// <inheritdoc cref="CellStiffness.InternalResponse"/>
    public double[] InternalResponse() => stiffness.InternalResponse();

    /// <param name="displacements">Three for each node of the mesh.</param>
    /// <param name="isModeShape">Leaves the thermal strain and the initial stress out.</param>
    public ReadOnlySpan<PointState> Deform(ReadOnlySpan<double> displacements, bool isModeShape = false)
    {
        if (isModeShape)
        {
            Array.Clear(thermalStrains);
        }

        ReadOnlySpan<int> nodes = Nodes;
        Array.Clear(amplitudes);
        for (int i = 0; i < nodes.Length; i++)
        {
            amplitudes[i] = Point3.Read(displacements, nodes[i]);
        }

        bool isStressed = model.InitialStress is not null && !isModeShape;
        FindStates(isStressed);
        if (amplitudes.Length > nodes.Length)
        {
            // Nothing outside the cell pushes on its internal modes, so they move until their forces vanish.
            stiffness.Relax(Forces()[nodes.Length..], amplitudes.AsSpan(nodes.Length));
            FindStates(isStressed);
        }

        return states;
    }

    /// <summary>
    /// Adds the nodal forces that hold the cell in its last deformation, three for each node of the mesh.
    /// </summary>
    public void AddInternalForces(Span<double> nodalForces) =>
        Nodal.AddForces(Forces(), Nodes, section.Element.Shape.Dimension, nodalForces);

    /// <summary>The same forces by the cell's own modes.</summary>
    public ReadOnlySpan<Point3> Forces()
    {
        Array.Clear(forces);
        for (int point = 0; point < states.Length; point++)
        {
            strain.AddForces(point, states[point].Stress, forces);
        }

        hourglass?.AddForces(amplitudes, forces);
        return forces;
    }

    private void FindStates(bool isStressed)
    {
        LargestTurn = 0;
        for (int point = 0; point < states.Length; point++)
        {
            Axes gradient = strain.DisplacementGradient(point, amplitudes);
            LargestTurn = Math.Max(LargestTurn, gradient.Turn.Length);
            states[point] = State(point, gradient.SymmetricPart);
            if (isStressed)
            {
                AddInitialStress(point, ref states[point]);
            }
        }
    }

    private void AddInitialStress(int point, ref PointState state)
    {
        SymmetricTensor initial = model.InitialStressAt(new CellId(block, strain.Values.Cell), point, state.Position);
        state = state with
        {
            Stress = state.Stress + initial,
            Work = state.EnergyDensity + initial.Contract(state.MechanicalStrain),
        };
    }

    private PointState State(int point, in SymmetricTensor total)
    {
        SymmetricTensor mechanical = total - thermalStrains[point], stress = laws[point].Stress(mechanical);
        mechanical = section.Element.Idealisation == Idealisation.PlaneStress ? laws[point].Strain(stress) : mechanical;
        return new(
            strain.Position(point), strain.Volume(point), stress, mechanical + thermalStrains[point], mechanical);
    }
}
