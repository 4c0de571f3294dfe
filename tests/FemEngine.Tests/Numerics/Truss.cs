using FemEngine.Numerics.Sparse;

namespace FemEngine.Tests.Numerics;

/// <summary>
/// Stiffness matrices for the solver's tests. Each cell of a grid is a clique whose nodes are joined pairwise by bars,
/// which gives the pattern of a finite-element mesh and exactly its rigid-body modes.
/// </summary>
internal sealed class Truss(int dimension)
{
    private readonly List<double[]> points = [];
    private readonly List<(int[] Nodes, double Modulus)> cells = [];
    private readonly List<int> held = [];

    public int Size => points.Count * dimension;

    /// <summary>Adds a separate body of unit cells, held on its face x = 0 if asked.</summary>
    /// <param name="modulus">A function of the cell's x.</param>
    public Truss AddBody(int[] cellCounts, bool isHeld = true, Func<int, double> modulus = null)
    {
        var random = new Random(points.Count);
        int first = points.Count, nx = cellCounts[0] + 1, ny = cellCounts[1] + 1;
        int nz = dimension == 3 ? cellCounts[2] + 1 : 1;
        for (int node = 0; node < nx * ny * nz; node++)
        {
            int[] at = [node % nx, node / nx % ny, node / (nx * ny)];
            points.Add([.. at.Take(dimension).Select(x => x + 0.3 * random.NextDouble())]);
            if (at[0] == 0 && isHeld)
            {
                Hold(first + node);
            }

            if (at.Take(dimension).All(x => x > 0))
            {
                IEnumerable<int> corners = Enumerable.Range(0, 1 << dimension)
                    .Select(bits => first + node - (bits & 1) - (bits >> 1 & 1) * nx - (bits >> 2) * nx * ny);
                cells.Add(([.. corners], modulus?.Invoke(at[0] - 1) ?? 1));
            }
        }

        return this;
    }

    /// <summary>Adds one node that is joined to each of many others, as a rigid part is.</summary>
    public Truss AddHub(IEnumerable<int> nodes)
    {
        points.Add([.. Enumerable.Repeat(-7.0, dimension)]);
        cells.AddRange(nodes.Select(node => (new[] { points.Count - 1, node }, 1.0)));
        return this;
    }

    /// <summary>Ties a node to the ground with unit springs.</summary>
    public Truss Hold(int node)
    {
        held.AddRange(Unknowns([node]));
        return this;
    }

    public SymmetricMatrix Stiffness(double scale = 1)
    {
        SymmetricMatrix matrix = Matrices.Pattern(Size, [.. cells.Select(cell => Unknowns(cell.Nodes))]);
        foreach ((int[] nodes, double modulus) in cells)
        {
            matrix.AddBlock(Unknowns(nodes), CellStiffness(nodes, scale * modulus));
        }

        held.ForEach(unknown => matrix.AddBlock([unknown], [scale]));
        return matrix;
    }

    private int[] Unknowns(int[] nodes) => [.. nodes.SelectMany(node => Enumerable.Range(node * dimension, dimension))];

    private double[] CellStiffness(int[] nodes, double modulus)
    {
        int size = nodes.Length * dimension;
        var block = new double[size * size];
        for (int a = 0; a < nodes.Length; a++)
        {
            for (int b = 0; b < nodes.Length; b++)
            {
                double[] from = points[nodes[a]], to = points[nodes[b]];
                for (int i = 0; i < dimension; i++)
                {
                    for (int j = 0; j < dimension; j++)
                    {
                        double entry = modulus * ((to[i] - from[i]) * (to[j] - from[j]));
                        block[(a * dimension + i) * size + a * dimension + j] += entry;
                        block[(a * dimension + i) * size + b * dimension + j] -= entry;
                    }
                }
            }
        }

        return block;
    }
}
