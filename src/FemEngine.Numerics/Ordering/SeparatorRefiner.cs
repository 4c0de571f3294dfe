namespace FemEngine.Numerics.Ordering;

/// <summary>
/// Thins a vertex separator in the manner of Fiduccia and Mattheyses. Moving a vertex from the separator to one side
/// pulls in its neighbours from the other. A pass makes the best such moves towards one side, uphill ones too, and
/// then goes back to the best state it saw.
/// </summary>
internal sealed class SeparatorRefiner(int capacity)
{
    private const int MaxPasses = 20;
    private const int MostFruitlessMoves = 300;
    private const double LargestSideShare = 0.7;

    private readonly GainHeap heap = new(capacity);

    // A vertex that left the separator is logged as itself, and one pulled into it as its complement.
    private readonly int[] log = new int[2 * capacity];
    private int logged;

    public Bisection Refine(Bisection bisection)
    {
        byte side = bisection.SideWeights[0] < bisection.SideWeights[1] ? (byte)0 : (byte)1;
        for (int pass = 0, idle = 0; pass < MaxPasses && idle < 2; pass++, side ^= 1)
        {
            idle = Pass(bisection, side) ? 0 : idle + 1;
        }

        return bisection;
    }

    private bool Pass(Bisection bisection, byte side)
    {
        byte far = (byte)(side ^ 1);
        FillHeap(bisection, far);
        int[] sideWeights = bisection.SideWeights;
        double heaviestSide = LargestSideShare * (sideWeights[0] + sideWeights[1] + sideWeights[2]);
        double bestCost = bisection.Cost;
        int patience = Math.Min(3 * heap.Count, MostFruitlessMoves), kept = logged = 0;
        for (int fruitless = 0; fruitless < patience && heap.Count > 0; fruitless++)
        {
            int vertex = heap.Pop();
            if (sideWeights[side] + bisection.Graph.Weights[vertex] > heaviestSide)
            {
                break;
            }

            bisection.Move(log[logged++] = vertex, side);
            foreach (int neighbour in bisection.Graph.Neighbours(vertex))
            {
                if (bisection.Sides[neighbour] == far)
                {
                    Pull(bisection, neighbour, far);
                }
            }

            if (bisection.Cost < bestCost)
            {
                (bestCost, kept, fruitless) = (bisection.Cost, logged, -1);
            }
        }

        while (logged > kept)
        {
            int entry = log[--logged];
            bisection.Move(entry < 0 ? ~entry : entry, entry < 0 ? far : Bisection.Separator);
        }

        return kept > 0;
    }

    private void FillHeap(Bisection bisection, byte far)
    {
        heap.Clear();
        byte[] sides = bisection.Sides;
        int[] weights = bisection.Graph.Weights;
        for (int vertex = -1; (vertex = Array.IndexOf(sides, Bisection.Separator, vertex + 1)) >= 0;)
        {
            int gain = weights[vertex];
            foreach (int neighbour in bisection.Graph.Neighbours(vertex))
            {
                gain -= weights[neighbour] * (sides[neighbour] == far ? 1 : 0);
            }

            heap.Push(vertex, gain);
        }
    }

    private void Pull(Bisection bisection, int vertex, byte far)
    {
        bisection.Move(vertex, Bisection.Separator);
        log[logged++] = ~vertex;
        byte[] sides = bisection.Sides;
        int[] weights = bisection.Graph.Weights;
        int gain = weights[vertex];
        foreach (int neighbour in bisection.Graph.Neighbours(vertex))
        {
            gain -= weights[neighbour] * (sides[neighbour] == far ? 1 : 0);
            if (sides[neighbour] == Bisection.Separator)
            {
                heap.Raise(neighbour, weights[vertex]);
            }
        }

        heap.Push(vertex, gain);
    }
}
