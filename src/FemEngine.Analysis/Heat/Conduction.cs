using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Heat;

/// <summary>What all the cells conduct and store, by node.</summary>
internal class Conduction(FiniteElementModel model, ParallelOptions parallel)
{
    /// <summary>The heat that each node must be given to keep up the flux in its cells.</summary>
    public virtual double[] Flows(double[] temperatures) => Sum((cell, sums) => cell.AddConduction(temperatures, sums));

    /// <summary>The heat that takes the model from some temperatures to others.</summary>
    public virtual double[] Gain(double[] from, double[] to) => Sum((cell, sums) => cell.AddGain(from, to, sums));

    /// <summary>The capacity matrix at some temperatures, times a rise.</summary>
    public virtual double[] SmallGain(double[] temperatures, double[] rise) =>
        Sum((cell, sums) => cell.AddSmallGain(temperatures, rise, sums));

    /// <summary>Adds a weighted sum of the conductance and capacity matrices.</summary>
    public void AddTo(
        SymmetricMatrix matrix,
        Assembler assembler,
        double[] temperatures,
        double conductanceWeight,
        double capacityWeight)
    {
        assembler.AddCells(matrix, parallel: parallel, matricesOf: block =>
        {
            var thermal = new ThermalCell(model, block);
            return cell =>
            {
                thermal.Values.MoveTo(cell);
                return thermal.Matrix(temperatures, conductanceWeight, capacityWeight);
            };
        });
    }

    private double[] Sum(Action<ThermalCell, double[]> add)
    {
        var sums = new double[model.Mesh.NodeCount];
        model.VisitCells(parallel, block =>
        {
            var thermal = new ThermalCell(model, block);
            return cell =>
            {
                thermal.Values.MoveTo(cell);
                add(thermal, sums);
            };
        });
        return sums;
    }
}

/// <summary>
/// The same for constant properties, from matrices that are assembled once and serve many increments.
/// </summary>
internal sealed class LinearConduction : Conduction
{
    private readonly DofMap nodes;
    private readonly SymmetricMatrix conductance;
    private readonly SymmetricMatrix capacity;

    public LinearConduction(FiniteElementModel model, ParallelOptions parallel)
        : base(model, parallel)
    {
        nodes = new DofMap(model with { Equations = [], Ties = [] }, Field.Temperature, []);
        var assembler = new Assembler(model, nodes);
        conductance = assembler.EmptyMatrix();
        capacity = new SymmetricMatrix(conductance.Pattern);
        var anyTemperatures = new double[model.Mesh.NodeCount];
        AddTo(conductance, assembler, anyTemperatures, 1, 0);
        AddTo(capacity, assembler, anyTemperatures, 0, 1);
    }

    // A uniform temperature conducts nothing, and would only cost digits.
    public override double[] Flows(double[] temperatures)
    {
        double level = temperatures[nodes.DofOf(0)];
        return Product(conductance, Array.ConvertAll(temperatures, temperature => temperature - level));
    }

    public override double[] Gain(double[] from, double[] to) => Product(capacity, Vectors.Sum(to, -1, from));

    public override double[] SmallGain(double[] temperatures, double[] rise) => Product(capacity, rise);

    private double[] Product(SymmetricMatrix matrix, double[] field)
    {
        var product = new double[matrix.Size];
        matrix.Multiply(nodes.OnUnknowns(field), product);
        return nodes.ToDofs(product);
    }
}
