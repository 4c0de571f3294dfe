using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Heat;

/// <summary>Conducts and stores heat in one cell of a block at a time. A workspace for one thread.</summary>
internal sealed class ThermalCell
{
    private readonly Section section;
    private readonly Table conductivity;
    private readonly double[] matrix;
    private HeatCapacity? capacity;

    /// <param name="rule">None for the one that integrates the cell.</param>
    public ThermalCell(FiniteElementModel model, int block, QuadratureRule? rule = null)
    {
        section = model.Sections[block]
            ?? throw new ModelException($"{model.Mesh.Blocks[block].Name} has no section, so it cannot conduct heat");
        conductivity = section.Material.Conductivity ?? throw ModelException.Lacking(section.Material, "conductivity");

        // One point would leave a box with motions that conduct nothing, and any cell with a poor capacity.
        var rules = ElementRules.Of(section.Element);
        Values =
            new CellValues(model.Mesh, block, section, rule ?? (rules.Stress.Count > 1 ? rules.Stress : rules.Fine));
        matrix = new double[Values.NodeCount * Values.NodeCount];
    }

    public CellValues Values { get; }

    private HeatCapacity Capacity => capacity ??= new HeatCapacity(
        section.Material.Density ?? throw ModelException.Lacking(section.Material, "density"),
        section.Material.SpecificHeat ?? throw ModelException.Lacking(section.Material, "specific heat"));

    /// <summary>Fourier's law at a point.</summary>
    public Point3 Flux(int point, double[] temperatures)
    {
        ReadOnlySpan<int> nodes = Values.Nodes;
        ReadOnlySpan<Point3> gradients = Values.Gradients(point);
        Point3 fall = default;
        for (int i = 1; i < nodes.Length; i++)
        {
            fall += (temperatures[nodes[0]] - temperatures[nodes[i]]) * gradients[i];
        }

        Point3 flux = Conductivity(point, temperatures).Times(fall);
        return section.Element.Idealisation == Idealisation.Solid ? flux : flux.InPlane;
    }

    /// <summary>Adds the heat that each node must be given to keep up the cell's flux.</summary>
    public void AddConduction(double[] temperatures, double[] flows)
    {
        ReadOnlySpan<int> nodes = Values.Nodes;
        for (int point = 0; point < Values.PointCount; point++)
        {
            Point3 flux = Values.Volume(point) * Flux(point, temperatures);
            for (int i = 0; i < nodes.Length; i++)
            {
                flows[nodes[i]] -= flux.Dot(Values.Gradients(point)[i]);
            }
        }
    }

    /// <summary>Adds each node's share of the heat that takes the cell from some temperatures to others.</summary>
    public void AddGain(double[] from, double[] to, double[] gains)
    {
        for (int point = 0; point < Values.PointCount; point++)
        {
            double gain = Capacity.Gain(Values.Interpolate(point, from), Values.Interpolate(point, to));
            Nodal.Spread(Values.Volume(point) * gain, Values.Values(point), Values.Nodes, gains);
        }
    }

    /// <summary>The same for a small rise, in proportion to it.</summary>
    public void AddSmallGain(double[] temperatures, double[] rise, double[] gains)
    {
        for (int point = 0; point < Values.PointCount; point++)
        {
            double gain = Capacity.At(Values.Interpolate(point, temperatures)) * Values.Interpolate(point, rise);
            Nodal.Spread(Values.Volume(point) * gain, Values.Values(point), Values.Nodes, gains);
        }
    }

    /// <summary>A weighted sum of the conductance and capacity matrices.</summary>
    public ReadOnlySpan<double> Matrix(double[] temperatures, double conductanceWeight, double capacityWeight)
    {
        Array.Clear(matrix);
        for (int point = 0; point < Values.PointCount; point++)
        {
            if (conductanceWeight != 0)
            {
                AddConductance(conductanceWeight * Values.Volume(point) * Conductivity(point, temperatures), point);
            }

            if (capacityWeight != 0)
            {
                double stored = Values.Volume(point) * Capacity.At(Values.Interpolate(point, temperatures));
                Nodal.AddProducts(capacityWeight * stored, Values.Values(point), matrix);
            }
        }

        return matrix;
    }

    private void AddConductance(in SymmetricTensor conductance, int point)
    {
        ReadOnlySpan<Point3> gradients = Values.Gradients(point);
        for (int j = 0; j < gradients.Length; j++)
        {
            Point3 flow = conductance.Times(gradients[j]);
            for (int i = 0; i < gradients.Length; i++)
            {
                matrix[j * gradients.Length + i] += flow.Dot(gradients[i]);
            }
        }
    }

    private SymmetricTensor Conductivity(int point, double[] temperatures)
    {
        SymmetricTensor own =
            conductivity.TensorAt(conductivity.IsConstant ? 0 : Values.Interpolate(point, temperatures));
        return conductivity.Width > 1 && section.Orientation is { } axes
            ? axes.At(Values.Position(point)).ToGlobal(own)
            : own;
    }
}
