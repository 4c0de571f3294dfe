using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Nonlinear;

/// <summary>
/// Any element at large displacement or with plasticity, one cell of a block at a time. Stresses are found on the
/// undeformed cell and pushed forward, where forces and stiffness take their small-strain form. For one thread.
/// </summary>
internal sealed partial class NonlinearCell
{
    private readonly FiniteElementModel model;
    private readonly int block;
    private readonly Section section;
    private readonly bool isLarge;
    private readonly StrainOperator strain;
    private readonly PointMaterial material;
    private readonly CellTemperatures interpolation;
    private readonly HourglassControl? hourglass;
    private readonly CellStiffness stiffness;
    private readonly Hooke[] tangents;
    private readonly SymmetricTensor[] stresses;
    private readonly (Hooke Law, Axes Deformation)[] elastic;
    private readonly Point3[] amplitudes;
    private readonly Point3[] forces;
    private readonly PointHistory[] points;
    private bool isFrozen;

    public NonlinearCell(FiniteElementModel model, int block, bool isLarge)
    {
        (this.model, this.block, section, this.isLarge) = (model, block, model.Sections[block]!, isLarge);
        strain = new StrainOperator(model.Mesh, block, section);
        material = new PointMaterial(section) { KeepsOutOfPlane = true };
        interpolation = new CellTemperatures(section.Element);
        hourglass = ElementRules.Of(section.Element).AveragesStrain ? new(section.Element.Shape) : null;
        (tangents, stresses) = (new Hooke[strain.PointCount], new SymmetricTensor[strain.PointCount]);
        (elastic, points) = (new (Hooke, Axes)[strain.PointCount], new PointHistory[strain.PointCount]);
        (amplitudes, forces) = (new Point3[strain.ModeCount], new Point3[strain.ModeCount]);
        stiffness = new CellStiffness(strain, tangents, model.Mesh.Dimension);
    }

    public ReadOnlySpan<int> Nodes => strain.Values.Nodes;

    /// <summary>The forces that hold the cell as it was last deformed, one for each node.</summary>
    public ReadOnlySpan<Point3> Forces => forces.AsSpan(0, Nodes.Length);

    /// <summary>On the deformed cell, as are the stiffness and the points' stresses and tangents.</summary>
    public StrainOperator Strain => strain;

    public CellStiffness Stiffness => stiffness;

    public HourglassControl? Hourglass => hourglass;

    /// <summary>Kirchhoff's, by integration point.</summary>
    public SymmetricTensor[] Stresses => stresses;

    public (Hooke Elastic, Hooke Tangent, Axes Deformation) this[int point] =>
        (elastic[point].Law, tangents[point], elastic[point].Deformation);

    public bool IsThin => section.Element.Idealisation == Idealisation.PlaneStress;

    /// <summary>Finds the points of a trial configuration, whose dofs and temperatures are given.</summary>
    public void Deform(int cell, Configuration old, Configuration trial)
    {
        isFrozen = false;
        Settle(cell, old, trial);
        points.CopyTo(trial.Points![block], cell * points.Length);
    }

    /// <summary>
    /// Takes up a solved state, to be disturbed elastically. As in CalculiX, small displacements move the cell too.
    /// </summary>
    public void Rest(int cell, Configuration state)
    {
        isFrozen = true;
        Settle(cell, state, state);
        for (int point = 0; point < points.Length && !isLarge; point++)
        {
            Axes f = Deformed(strain.DisplacementGradient(point, amplitudes));
            if (f != Axes.Global)
            {
                (stresses[point], tangents[point]) = (f.ToGlobal(stresses[point]), tangents[point].Along(f));
                elastic[point].Deformation = f;
                strain.Convect(point, f);
            }
        }
    }

    public ReadOnlySpan<double> Tangent(TangentKind kind)
    {
        for (int point = 0; point < tangents.Length && kind == TangentKind.Elastic; point++)
        {
            (Hooke law, Axes deformation) = elastic[point];
            tangents[point] = (IsThin ? law.InPlaneStress() : law).Along(deformation);
        }

        bool withStress = kind == TangentKind.Preloaded || (kind == TangentKind.Consistent && isLarge);
        Span<double> matrix = stiffness.OnNodes(withStress ? stresses : null);
        hourglass?.AddStiffness(matrix);
        return matrix;
    }

    /// <summary>Since the initial temperatures, in the drawn axes.</summary>
    public SymmetricTensor ThermalStrain(int point, double[]? temperatures) =>
        LawAt(point, default, temperatures).ThermalStrain;

    private void Settle(int cell, Configuration old, Configuration trial)
    {
        ReadOnlySpan<int> nodes = model.Mesh.Blocks[block].Nodes(cell);
        Array.Clear(amplitudes);
        for (int i = 0; i < nodes.Length; i++)
        {
            amplitudes[i] = Point3.Read(trial.Dofs, nodes[i]);
        }

        for (int mode = nodes.Length; mode < amplitudes.Length; mode++)
        {
            amplitudes[mode] = old.History(block, cell * points.Length + mode - nodes.Length).InternalMode;
        }

        strain.MoveTo(cell);
        hourglass?.MoveTo(strain, LawAt(0, default, trial.Temperatures).Elastic);
        Evaluate(old, trial);
        if (amplitudes.Length > nodes.Length)
        {
            RelaxInternalModes(old, trial);
        }
    }

    private Axes Deformed(Axes gradient)
    {
        var f = new Axes(gradient.X + Point3.Axis(0), gradient.Y + Point3.Axis(1), gradient.Z + Point3.Axis(2));
        return f.Determinant > 0 ? f : throw Failure("turns inside out");
    }

    private void Evaluate(Configuration old, Configuration trial)
    {
        Array.Clear(forces);
        int first = strain.Values.Cell * points.Length;
        for (int point = 0; point < points.Length; point++)
        {
            points[point] = Evaluate(point, old.History(block, first + point), trial.Temperatures);
            strain.AddForces(point, stresses[point], forces);
        }

        hourglass?.AddForces(amplitudes, forces);
    }

    private PointHistory Evaluate(int point, in PointHistory old, double[]? temperatures)
    {
        // The columns of the displacement gradient H, and of F = I + H. Green's strain is (H + H' + H' H)/2.
        Axes h = strain.DisplacementGradient(point, amplitudes);
        Axes f = isLarge ? Deformed(h) : Axes.Global;
        SymmetricTensor total = h.SymmetricPart + (isLarge ? 0.5 * h.ToLocal(SymmetricTensor.Isotropic(1)) : default);
        PointLaw law = LawAt(point, old.Plastic, temperatures);
        total = IsThin ? total with { Zz = old.Reported.Strain.Zz } : total;
        Response response = IsThin ? law.RespondInPlaneStress(ref total) : law.Respond(total);
        f = IsThin && isLarge ? f with { Z = new(0, 0, Math.Sqrt(1 + 2 * total.Zz)) } : f;
        (elastic[point], double swelling) = ((law.Elastic, f), f.Determinant);
        stresses[point] = swelling > 0 ? f.ToGlobal(response.Stress) : throw Failure("thins to nothing");
        tangents[point] = isLarge ? response.Tangent.Along(f) : response.Tangent;
        if (isLarge)
        {
            strain.Convect(point, f);
        }

        SymmetricTensor mechanical = law.Mechanical(total);
        SymmetricTensor before = old.Reported.Work is null ? law.InitialStress : old.Stress;
        double work = (before + response.Stress).Contract(mechanical - old.Reported.MechanicalStrain) / 2;
        return new PointHistory(response.State, response.Stress, new PointState(
            strain.Position(point), strain.Volume(point), 1 / swelling * stresses[point], total, mechanical)
        {
            PlasticStrain = response.State.Equivalent,
            Work = (old.Reported.Work ?? 0) + work,
        });
    }

    private PointLaw LawAt(int point, in PlasticState old, double[]? temperatures)
    {
        double initial = interpolation.At(point, Nodes, model.InitialTemperatures);
        double temperature = temperatures is null ? initial : interpolation.At(point, Nodes, temperatures);
        return new PointLaw(
            material.Law(strain.Position(point), temperature),
            material.ThermalStrain(strain.Position(point), temperature, initial),
            section.Material.Plasticity,
            old,
            temperature,
            isLarge)
        {
            InitialStress = model.InitialStressAt(new CellId(block, strain.Values.Cell), point, strain.Position(point)),
            IsFrozen = isFrozen,
        };
    }

    private IncrementFailedException Failure(string what) =>
        new($"element {model.Mesh.CellNumber(new CellId(block, strain.Values.Cell))} {what}");
}
