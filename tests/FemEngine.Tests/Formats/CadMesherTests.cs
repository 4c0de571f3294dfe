using FemEngine.Formats;
using FemEngine.Formats.Gmsh;
using FemEngine.Meshing.Meshes;
using FemEngine.Tests.Meshing;

namespace FemEngine.Tests.Formats;

public sealed class CadMesherTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void WithoutGmshTheErrorSaysHowToGetIt()
    {
        string path = folder.Write("part.step", "ISO-10303-21;");
        InputException error = Assert.Throws<InputException>(() => CadMesher.Mesh(path, 1, folder.Root, default));
        Assert.Contains("install it from https://gmsh.info", error.Message);
        Assert.Contains("no such file", Refusal("other.step"));
        Assert.Contains("not a CAD file", Refusal("part.stl"));
    }

    [Fact]
    [Trait("Category", "External")]
    public void TouchingSolidsAreMeshedAsOneInMillimetres()
    {
        GmshScript.Run(folder, """
            occ.addBox(-0.01, -0.01, -0.005, 0.02, 0.02, 0.005)
            occ.addCylinder(0, 0, 0, 0, 0, 0.01, 0.005)
            occ.synchronize()
            gmsh.write("a.step")
            """);
        string inMetres = File.ReadAllText(folder["a.step"])
            .Replace(".MILLI.,.METRE.", "$,.METRE.", StringComparison.Ordinal);
        Mesh mesh = CadMesher.Mesh(folder.Write("моя \"деталь\".STP", inMetres), 4, default);

        Assert.Equal(
            [("solid 1", CellShape.Tetra10), ("solid 2", CellShape.Tetra10)],
            mesh.Blocks.Select(b => (b.Name, b.Shape)));
        Assert.Equal(Enumerable.Range(1, 9).Select(face => $"face {face}"), mesh.FacetSets.Keys);
        Assert.Equal(1, SolidAudit.Volume(mesh) / (2000 + 250 * Math.PI), 1e-4);
        Assert.Equal(1, mesh.FacetSets.Keys.Sum(name => SolidAudit.Area(mesh, name)) / (1200 + 125 * Math.PI), 1e-4);
        SolidAudit.AssertSound(mesh);
    }

    [Fact]
    [Trait("Category", "External")]
    public void LooseIgesSurfacesAreSewnIntoASolid()
    {
        // An inch cube as six bilinear spline surfaces.
        static string Section(char letter, IEnumerable<string> lines) =>
            string.Concat(lines.Select((line, i) => $"{line,-72}{letter}{i + 1,7}\n"));
        static string Corners(int face) => string.Join(',', Enumerable.Range(0, 4).SelectMany(
            corner => Enumerable.Range(0, 3)
                .Select(axis => new[] { face % 2, corner % 2, corner / 2 }[(axis + face / 2) % 3])));
        IEnumerable<int> faces = Enumerable.Range(0, 6);
        string text = Section('S', ["cube"])
            + Section(
                'G', [",,1Ha,1Ha,1Ha,1Ha,32,38,6,308,15,1Ha,1.,1,4HINCH,1,0.1,", "15H20000101.000000,1E-6,1.,,,11,0;"])
            + Section('D', faces.SelectMany(face => new[]
            {
                $"{128,8}{2 * face + 1,8}{0,8}{0,8}{0,8}{0,8}{0,8}{0,8}00000000", $"{128,8}{0,8}{0,8}{2,8}{0,8}",
            }))
            + Section('P', faces.SelectMany(
                face => new[] { "128,1,1,1,1,0,0,1,0,0,0,0,1,1,0,0,1,1,1,1,1,1,", $"{Corners(face)},0,1,0,1;" },
                (face, line) => $"{line,-64}{2 * face + 1,8}"))
            + Section('T', ["S      1G      2D     12P     12"]);

        Mesh mesh = CadMesher.Mesh(folder.Write("cube.igs", text), 20, default);
        Assert.Equal(Math.Pow(25.4, 3), SolidAudit.Volume(mesh), 1e-6);
    }

    [Fact]
    [Trait("Category", "External")]
    public void FilesThatCannotBeMeshedAreRefused()
    {
        GmshScript.Run(folder, """
            for name, add in [("sheet", lambda: occ.addDisk(9, 9, 9, 1, 1)),
                              ("one", lambda: occ.addBox(0, 0, 0, 2, 2, 2)),
                              ("two", lambda: occ.addBox(1, 1, 1, 2, 2, 2))]:
                add()
                occ.synchronize()
                gmsh.write(name + ".brep")
            """);
        folder.Write("junk.step", "not a solid");

        Assert.Contains("cannot read", Refusal("junk.step"));
        Assert.Contains("no closed solid", Refusal("sheet.brep"));
        Assert.Contains("overlap", Refusal("two.brep"));
        Assert.Contains("far too small", Refusal("one.brep", size: 0.001));

        // This mesh would take minutes.
        using var soon = new CancellationTokenSource(TimeSpan.FromMilliseconds(200));
        Assert.Throws<OperationCanceledException>(() => CadMesher.Mesh(folder["one.brep"], 0.02, soon.Token));
    }

    private string Refusal(string name, double size = 1) =>
        Assert.Throws<InputException>(() => CadMesher.Mesh(folder[name], size, default)).Message;
}
