using FemEngine.Meshing.Meshes;
using FemEngine.Tests.Analysis;

namespace FemEngine.Tests.Meshing;

public class CellPatchesTests
{
    [Fact]
    public void TheCellsOfABrickMeetEachNodeInOneOrderOnAnyNumberOfThreads() =>
        AssertOneOrder(Grids.Brick(CellShape.Tetra4, (16, 12, 8), 3, 2));

    [Fact]
    public void AFanWhosePatchesAllShareOneNodeIsVisitedOnePatchAtATime()
    {
        const int Cells = 20_000;
        IEnumerable<int> rim = Enumerable.Range(1, Cells);
        double[] coordinates =
            [0, 0, .. rim.SelectMany(i => new[] { double.CosPi(2.0 * i / Cells), double.SinPi(2.0 * i / Cells) })];
        var fan = new CellBlock("fan", CellShape.Triangle3, [.. rim.SelectMany(i => new[] { 0, i, i % Cells + 1 })]);

        AssertOneOrder(new Mesh(2, coordinates, [fan], new Dictionary<string, Facet[]>()));
    }

    [Fact]
    public void AMeshWithOtherBlocksDoesNotKeepThePatchesOfItsOriginal()
    {
        Mesh mesh = Grids.Brick(CellShape.Quad4, (3, 2, 1), 3, 2);
        Assert.Equal(6, mesh.Patches().CellsOf(0).Length);

        Mesh part = mesh with { Blocks = [mesh.Blocks[0] with { Connectivity = mesh.Blocks[0].Connectivity[..8] }] };

        Assert.Equal(2, part.Patches().CellsOf(0).Length);
    }

    private static void AssertOneOrder(Mesh mesh)
    {
        (int Node, int Cell)[] plain = Meetings(mesh, threads: 1);

        Assert.Equal(
            mesh.Blocks[0].Connectivity.Select((node, i) => (node, i / mesh.Blocks[0].Shape.NodeCount)).Order(),
            plain.Order());
        Assert.Equal(plain, Meetings(mesh, threads: 4));
    }

    private static (int Node, int Cell)[] Meetings(Mesh mesh, int threads)
    {
        List<int>[] cellsAt = [.. mesh.AllNodes().Select(_ => new List<int>())];
        mesh.Patches().Visit([0], new() { MaxDegreeOfParallelism = threads }, block => cell =>
        {
            foreach (int node in mesh.Blocks[block].Nodes(cell))
            {
                cellsAt[node].Add(cell);
            }
        });
        return [.. cellsAt.SelectMany((cells, node) => cells.Select(cell => (node, cell)))];
    }
}
