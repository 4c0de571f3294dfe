using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Heat;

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
