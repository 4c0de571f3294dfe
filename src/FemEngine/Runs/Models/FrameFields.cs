using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Results;
using FemEngine.Formats;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Runs.Models;

/// <summary>One frame's fields, on the split mesh, and the ranges of its quantities.</summary>
internal sealed class FrameValues
{
    public List<NodalField> Fields { get; } = [];

    public List<Extreme> Extremes { get; } = [];

    /// <summary>Of a static frame.</summary>
    public StressField? Stress { get; set; }
}

/// <summary>Works out what is reported of a frame.</summary>
internal sealed class FrameFields(ModelRun run, SplitMesh split, ParallelOptions parallel)
{
    private static readonly string[] TensorParts = ["xx", "yy", "zz", "xy", "yz", "zx"];

    private FrameValues values = new();
    private double time;

    public FrameValues Of(Frame frame)
    {
        (values, time) = (new FrameValues(), frame.TotalTime);
        if (frame.IsShape())
        {
            // A mode's size is arbitrary, so its stresses and extremes would mean nothing.
            values.Fields.Add(new("displacement", 3, split.Pick(frame.Deformation!.Displacements, 3)));
            return values;
        }

        if (frame.Deformation is { } deformation)
        {
            Vector("displacement", Unit.Length, split.Pick(deformation.Displacements, 3));
            Stresses(values.Stress = new StressField(deformation, parallel, run.Recovery));
            if (run.Model.Sections.Any(section => section?.Material.Plasticity is not null))
            {
                double[] strains = NonlinearFields.PlasticStrain(deformation, split);
                Scalar("plastic_strain", Unit.None, strains, elasticOnly: true);
            }
        }

        if (frame.Equilibrium?.Contacts is [_, ..] contacts)
        {
            values.Fields.AddRange(NonlinearFields.Contact(contacts, split));
        }

        if ((frame.Heat?.Temperatures ?? frame.Deformation?.Temperatures) is { } temperatures)
        {
            Scalar("temperature", Unit.Temperature, split.Pick(temperatures));
        }

        if (frame.Heat is { } heat)
        {
            Point3[] fluxes = split.Pick(heat.NodalFluxes());
            var components = new double[3 * fluxes.Length];
            for (int point = 0; point < fluxes.Length; point++)
            {
                fluxes[point].AddTo(components, point);
            }

            Vector("heat_flux", Unit.HeatFlux, components);
        }

        return values;
    }

    private void Stresses(StressField field)
    {
        double[] vonMises = [.. field.Blocks.SelectMany(block => block.VonMises)];
        SymmetricTensor[] strains = [.. field.Blocks.SelectMany(block => block.Strains)];
        Scalar("von_mises", Unit.Stress, vonMises, elasticOnly: true);
        Tensor("stress", Unit.Stress, [.. field.Blocks.SelectMany(block => block.Stresses)]);

        // sqrt(2/3 e:e) of the strain's deviator e.
        Range("equivalent_strain", Unit.None, point => 2.0 / 3 * strains[point].VonMises, elasticOnly: true);
        Tensor("strain", Unit.None, strains);
        if (run.YieldStrengths is { } strengths)
        {
            Range("safety_factor", Unit.None, elasticOnly: true, at: point =>
                vonMises[point] > 0 ? strengths[split.BlockOf[point]] / vonMises[point] : null);
        }
    }

    private void Scalar(string name, Unit unit, double[] scalars, bool elasticOnly = false)
    {
        values.Fields.Add(new(name, 1, scalars));
        Range(name, unit, point => scalars[point], elasticOnly);
    }

    private void Vector(string name, Unit unit, double[] vectors)
    {
        values.Fields.Add(new(name, 3, vectors));
        Range(name, unit, point => Point3.Read(vectors, point).Length);
        for (int axis = 0; axis < run.Model.Mesh.Dimension; axis++)
        {
            Range($"{name}_{"xyz"[axis]}", unit, point => vectors[3 * point + axis]);
        }
    }

    private void Tensor(string name, Unit unit, SymmetricTensor[] tensors)
    {
        var components = new double[6 * tensors.Length];
        var principal = new (double Greatest, double Middle, double Least)[tensors.Length];
        for (int point = 0; point < tensors.Length; point++)
        {
            tensors[point].CopyTo(components.AsSpan(6 * point));
            principal[point] = tensors[point].Principal;
        }

        values.Fields.Add(new(name, 6, components));
        Range($"first_principal_{name}", unit, point => principal[point].Greatest, elasticOnly: true);
        Range($"second_principal_{name}", unit, point => principal[point].Middle, elasticOnly: true);
        Range($"third_principal_{name}", unit, point => principal[point].Least, elasticOnly: true);
        for (int part = 0; part < (run.Model.Mesh.Dimension == 3 ? 6 : 4); part++)
        {
            Range($"{name}_{TensorParts[part]}", unit, point => components[6 * point + part], elasticOnly: true);
        }
    }

    private void Range(string key, Unit unit, Func<int, double?> at, bool elasticOnly = false)
    {
        (int Point, double Value) least = (-1, double.PositiveInfinity), greatest = (-1, double.NegativeInfinity);
        bool[] counts = [.. run.Model.Sections.Select(section => !elasticOnly || section is not null)];
        for (int point = 0; point < split.BlockOf.Length; point++)
        {
            if (counts[split.BlockOf[point]] && at(point) is { } value)
            {
                least = double.IsNaN(value) ? throw new ArithmeticException($"The result {key} is not a number.")
                    : value < least.Value ? (point, value) : least;
                greatest = value > greatest.Value ? (point, value) : greatest;
            }
        }

        if (least.Point >= 0)
        {
            Peak At((int Point, double Value) found) => new(
                found.Value,
                split.Mesh.Blocks[split.BlockOf[found.Point]].Name,
                run.Model.Mesh.NodeNumber(split.NodeOf(found.Point)),
                split.Mesh.Location(found.Point),
                time);
            values.Extremes.Add(new(key, unit, At(least), At(greatest)));
        }
    }
}
