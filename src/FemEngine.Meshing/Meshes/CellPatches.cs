using System.Collections.Concurrent;
using System.Numerics;
using FemEngine.Meshing.Geometry;
using FemEngine.Numerics;

namespace FemEngine.Meshing.Meshes;

/// <summary>
/// A mesh's cells in compact patches, and the patches in rounds within which none share a node. Threads can then add
/// to nodal sums without locks, and in an order that does not depend on their number.
/// </summary>
internal sealed class CellPatches
{
    private const int PatchSize = 256;
    private const int BitsPerAxis = 20;
    private const int SharedRounds = 64;

    private readonly int[][] cellOrders;
    private readonly List<List<Patch>> rounds = [];

    public CellPatches(Mesh mesh)
    {
        Blocks = mesh.Blocks;
        cellOrders = [.. Blocks.Select(block => AlongMortonCurve(mesh, block))];
        var roundsAtNode = new ulong[mesh.NodeCount];
        for (int block = 0; block < cellOrders.Length; block++)
        {
            int[] cells = cellOrders[block];
            for (int start = 0; start < cells.Length; start += PatchSize)
            {
                Place(new Patch(block, new(cells, start, Math.Min(PatchSize, cells.Length - start))), roundsAtNode);
            }
        }
    }

    public IReadOnlyList<CellBlock> Blocks { get; }

    /// <summary>A block's cells, in an order that keeps neighbours close.</summary>
    public ReadOnlySpan<int> CellsOf(int block) => cellOrders[block];

    /// <summary>Visits each cell of some blocks once, and never two cells that share a node at the same time.</summary>
    /// <param name="newVisitor">Makes, for a block, what one thread at a time calls with each cell.</param>
    public void Visit(IEnumerable<int> blocks, ParallelOptions parallel, Func<int, Action<int>> newVisitor)
    {
        var idle = new ConcurrentQueue<Action<int>>[Blocks.Count];
        foreach (int block in blocks)
        {
            idle[block] = new();
        }

        foreach (List<Patch> round in rounds)
        {
            List<Patch> patches = round.FindAll(patch => idle[patch.Block] is not null);
            Workers.For(patches.Count, parallel, index =>
            {
                (int block, ReadOnlyMemory<int> cells) = patches[index];
                Action<int> visit = idle[block].TryDequeue(out Action<int>? made) ? made : newVisitor(block);
                foreach (int cell in cells.Span)
                {
                    visit(cell);
                }

                idle[block].Enqueue(visit);
            });
        }
    }

    private static int[] AlongMortonCurve(Mesh mesh, CellBlock block)
    {
        int[] cells = [.. Enumerable.Range(0, block.CellCount)];
        if (cells.Length <= PatchSize)
        {
            return cells;
        }

        Point3 Place(int cell) => mesh.Location(block.Nodes(cell)[0]) + mesh.Location(block.Nodes(cell)[2]);
        (Point3 least, Point3 most) = (Place(0), Place(0));
        foreach (int cell in cells)
        {
            Point3 place = Place(cell);
            (least, most) = (Point3.Min(least, place), Point3.Max(most, place));
        }

        double step = most.DistanceTo(least) / (1 << BitsPerAxis);
        var keys = new long[cells.Length];
        foreach (int cell in cells)
        {
            Point3 steps = (Place(cell) - least) / step;
            keys[cell] = Spread((long)steps.X) | Spread((long)steps.Y) << 1 | Spread((long)steps.Z) << 2;
        }

        Array.Sort(keys, cells);
        return cells;
    }

    /// <summary>Puts two zeros between each of a number's lowest 21 bits and the next.</summary>
    private static long Spread(long bits)
    {
        bits = (bits | bits << 32) & 0x1F00000000FFFF;
        bits = (bits | bits << 16) & 0x1F0000FF0000FF;
        bits = (bits | bits << 8) & 0x100F00F00F00F00F;
        bits = (bits | bits << 4) & 0x10C30C30C30C30C3;
        return (bits | bits << 2) & 0x1249249249249249;
    }

    // A patch joins the first round that has none of its nodes. If all the shared ones have, it gets its own.
    private void Place(Patch patch, ulong[] roundsAtNode)
    {
        CellBlock block = Blocks[patch.Block];
        ulong taken = 0;
        foreach (int cell in patch.Cells.Span)
        {
            foreach (int node in block.Nodes(cell))
            {
                taken |= roundsAtNode[node];
            }
        }

        int round = BitOperations.TrailingZeroCount(~taken);
        if (round == rounds.Count || round == SharedRounds)
        {
            rounds.Add([patch]);
        }
        else
        {
            rounds[round].Add(patch);
        }

        foreach (int cell in patch.Cells.Span)
        {
            foreach (int node in block.Nodes(cell))
            {
                roundsAtNode[node] |= ~taken & (taken + 1);
            }
        }
    }

    private sealed record Patch(int Block, ReadOnlyMemory<int> Cells);
}
