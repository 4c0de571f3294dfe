using FemEngine.Meshing.Geometry;
using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Elements;

internal static class Nodal
{
    /// <summary>The sum of a field's values at some nodes, each times its shape function.</summary>
    public static double Interpolate(ReadOnlySpan<double> shapes, ReadOnlySpan<int> nodes, ReadOnlySpan<double> field)
    {
        double sum = 0;
        for (int i = 0; i < shapes.Length; i++)
        {
            sum += shapes[i] * field[nodes[i]];
        }

        return sum;
    }

    /// <summary>Adds an amount to a field, shared among some nodes by their shape functions.</summary>
    public static void Spread(double amount, ReadOnlySpan<double> shapes, ReadOnlySpan<int> nodes, Span<double> field)
    {
        for (int i = 0; i < shapes.Length; i++)
        {
            field[nodes[i]] += amount * shapes[i];
        }
    }

    /// <summary>Adds a cell's forces to a model's, which are three a node. A plane cell has none along z.</summary>
    public static void AddForces(ReadOnlySpan<Point3> own, ReadOnlySpan<int> nodes, int dimension, Span<double> forces)
    {
        for (int i = 0; i < nodes.Length; i++)
        {
            (dimension == 3 ? own[i] : own[i].InPlane).AddTo(forces, nodes[i]);
        }
    }

    /// <summary>Adds weight * N N^T to a matrix between nodes, for their shape functions N.</summary>
    public static void AddProducts(double weight, ReadOnlySpan<double> shapes, Span<double> byNode)
    {
        for (int j = 0; j < shapes.Length; j++)
        {
            Vectors.AddScaled(weight * shapes[j], shapes, byNode.Slice(j * shapes.Length, shapes.Length));
        }
    }

    /// <summary>Adds a matrix between nodes to a matrix between their dofs, once for each direction.</summary>
    public static void AddToEachDirection(ReadOnlySpan<double> byNode, int nodeCount, int dimension, Span<double> byDof)
    {
        for (int i = 0; i < byNode.Length; i++)
        {
            (int column, int row) = Math.DivRem(i, nodeCount);
            for (int axis = 0; axis < dimension; axis++)
            {
                byDof[(column * dimension + axis) * nodeCount * dimension + row * dimension + axis] += byNode[i];
            }
        }
    }
}
