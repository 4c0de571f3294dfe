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
