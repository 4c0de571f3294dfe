using FemEngine.Analysis.Results;
using FemEngine.Decks;
using FemEngine.Meshing.Meshes;
using FemEngine.Reports.Views;
using FemEngine.Runs;

namespace FemEngine.Tests.Reports;

public sealed class GalleryTests
{
    private readonly Random random = new(1);

    [Fact]
    public void ASkinHasOnlyTheOuterFacesButItsRangeHasTheInsideToo()
    {
        Mesh mesh = Grid(3, 4);
        var values = new double[mesh.NodeCount];
        values[mesh.NodeCount / 2] = Math.PI;

        var picture = Picture.Of("", new FieldSet(mesh, [new("von_mises", 1, values)]));

        Assert.Equal([new FaceRun("grid", 4, 6 * 4 * 4)], picture.Skin.Runs);
        Assert.Equal(5 * 5 * 5 - 3 * 3 * 3, picture.Skin.Nodes.Count);
        Assert.Equal(Math.PI, picture.Fields[0].Greatest[0]);
    }

    // A plane model is all skin, and noise cannot be compressed.
    [Fact]
    public void APageOf300000UnknownsStaysUnder15MegabytesEvenIfItsFieldsAreNoise()
    {
        Mesh mesh = Grid(2, 387);
        var picture = Picture.Of("", new FieldSet(mesh,
            [Noise(mesh, "displacement", 3), Noise(mesh, "von_mises", 1), Noise(mesh, "stress", 6),
                Noise(mesh, "strain", 6)]));
        var result = new RunResult(Verdict.OfNumbers([]), [], [], _ => { }, [], [])
        {
            Pictures = Enumerable.Range(0, 40).Select(index => picture with { Rank = Picture.RankInSeries(index) }),
        };
        var gallery = new Gallery();
        using var page = new MemoryStream();

        RunReports.Page(RunReports.Compose(new Deck(new("deck"), "solid", null), result, gallery)).Write(page);

        Assert.InRange(2 * mesh.NodeCount, 300_000, 302_000);
        Assert.InRange(page.Length, 1, 15_000_000);
        Assert.Equal(4, gallery.Pictures[gallery.Opening].Fields.Count);
    }

    [Fact]
    public void ALongSeriesThinsEvenlyKeepsItsLeadAndSaysSo()
    {
        var picture = Picture.Of("", new FieldSet(Grid(2, 1), []));
        var gallery = new Gallery();

        for (int index = 0; index < 1000; index++)
        {
            gallery.Add(picture with { Label = $"{index}", Rank = Picture.RankInSeries(index), Leads = index == 333 });
        }

        Assert.Equal(
            Enumerable.Range(0, 1000).Where(index => index % 8 == 0 || index == 333).Select(index => $"{index}"),
            gallery.Pictures.Select(each => each.Label));
        Assert.Equal("333", gallery.Pictures[gallery.Opening].Label);
        Assert.Contains("leaves out some", Assert.Single(gallery.Omissions));
    }

    [Fact]
    public void DetailsGoBeforePicturesDo()
    {
        Mesh mesh = Grid(2, 30);
        var picture = Picture.Of("", new FieldSet(mesh, [Noise(mesh, "von_mises", 1), Noise(mesh, "stress", 6)]));
        var gallery = new Gallery(mostBytes: 5 * picture.Fields[1].Values.Length / 2);

        Array.ForEach([false, true, false], leads => gallery.Add(picture with { Leads = leads }));

        Assert.Equal([1, 2, 1], gallery.Pictures.Select(each => each.Fields.Count));
        Assert.Contains("not have every field", Assert.Single(gallery.Omissions));
    }

    [Fact]
    public void AMeshFarTooLargeIsLeftOutAndSaidToBe()
    {
        var gallery = new Gallery(mostBytes: 10);

        gallery.Add(Picture.Of("", new FieldSet(Grid(2, 30), [])));

        Assert.Empty(gallery.Pictures);
        Assert.Contains("too large", Assert.Single(gallery.Omissions));
    }

    private NodalField Noise(Mesh mesh, string name, int components) =>
        new(name, components,
            [.. Enumerable.Range(0, components * mesh.NodeCount).Select(_ => random.NextDouble() - 0.5)]);

    private Mesh Grid(int dimension, int cells)
    {
        int side = cells + 1;
        int[] strides = new[] { 1, side, side * side }[..dimension], square = [0, 1, side + 1, side];
        int[] corners = dimension == 2 ? square : [.. square, .. square.Select(corner => corner + side * side)];
        IEnumerable<int> nodes = Enumerable.Range(0, side * strides[^1]);
        int[] connectivity =
        [
            .. nodes.Where(node => strides.All(stride => node / stride % side < cells))
                .SelectMany(node => corners.Select(corner => node + corner)),
        ];
        return new(
            dimension,
            [.. nodes.SelectMany(node => strides.Select(stride => node / stride % side + 0.3 * random.NextDouble()))],
            [new("grid", dimension == 2 ? CellShape.Quad4 : CellShape.Hexa8, connectivity)],
            new Dictionary<string, Facet[]>());
    }
}
