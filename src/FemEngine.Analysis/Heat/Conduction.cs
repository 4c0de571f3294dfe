using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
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
