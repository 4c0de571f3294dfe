using FemEngine.Decks.Units;
using FemEngine.Formats;
using FemEngine.Formats.Gmsh;
using FemEngine.Formats.Inp;
using FemEngine.Formats.Msh;
using FemEngine.Formats.Text;
using FemEngine.Machines.Solids.Design;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sweeping;

namespace FemEngine.Decks.Kinds.Solid;

/// <summary>Reads a solid deck's <c>mesh</c> section.</summary>
internal static class MeshPlanReader
{
    private const int MostPasses = 30;

    public static string[] Keys => ["file", "unit", "size", "refine", "cells", "layers", "grading", "max_passes"];

    /// <param name="dimension">0 if an error has left it unknown.</param>
    public static MeshPlan Read(DeckSection mesh, SolidDesign design, int dimension)
    {
        if (mesh.Has("file"))
        {
            mesh.Refuse(
                "a mesh file is used as it is; remove this", "refine", "cells", "layers", "grading", "max_passes");
            return new MeshPlan { Imported = Import(mesh) };
        }

        mesh.Refuse("this is the unit of mesh.file, and there is none; remove it", "unit");
        mesh.RefuseIf(
            dimension == 2, "only an extruded or a revolved model has this; remove it", "cells", "layers", "grading");
        mesh.RefuseIf(dimension == 3, "only a plane or an axisymmetric model is refined; remove this", "max_passes");
        string? cells = mesh.Optional("cells")?.Choice("wedges", "tetrahedra", "hexahedra");
        mesh.RefuseIf(cells == "hexahedra", "hexahedra form an even grid; use wedges to refine one place", "refine");
        DeckSection? grading = mesh.OptionalSection("grading", "ratio", "towards");
        var usual = new MeshPlan();
        return new MeshPlan
        {
            Size = mesh.Optional("size")?.Length(),
            Refinements =
                [.. mesh.AtMost(SolidDeck.MostItems, "refine").Select(item => Refinement(item, design, dimension))],
            Cells = cells is null ? usual.Cells : Enum.Parse<SolidCells>(cells, ignoreCase: true),
            Layers = mesh.Optional("layers")?.WholeNumber(1, 10_000),
            LayerRatio = grading?.Required("ratio").Between(1, 1000) ?? usual.LayerRatio,
            Thinnest = grading?.Required("towards").Choice("start", "end", "both_ends", "middle") switch
            {
                "end" => Grading.End,
                "both_ends" => Grading.BothEnds,
                "middle" => Grading.Middle,
                _ => Grading.Start,
            },
            MaxPasses = mesh.Optional("max_passes")?.WholeNumber(1, MostPasses) ?? usual.MaxPasses,
        };
    }

    private static LocalSize Refinement(DeckValue item, SolidDesign design, int dimension)
    {
        DeckSection section = item.Section("at", "size");
        Selector at = SelectorReader.Read(section.Required("at"), design, dimension);
        if (at.Limits.Count > 0)
        {
            section.Required("at").Report("a mesh is refined at named edges or round a point, as in [10 mm, 5 mm]");
        }

        return new LocalSize(at, section.Required("size").Length());
    }

    private static Func<CancellationToken, Mesh>? Import(DeckSection mesh)
    {
        DeckValue file = mesh.Required("file");
        try
        {
            return file.FilePath() is not { } path ? null
                : CadMesher.IsCadFile(path) ? FromCad(mesh, path)
                : FromCells(mesh, path);
        }
        catch (InputException failure)
        {
            file.Errors.AddRange(failure.Errors);
            return null;
        }
    }

    private static Func<CancellationToken, Mesh>? FromCad(DeckSection mesh, string path)
    {
        if (Confinement.OfProcess.IsOn)
        {
            mesh.Required("file").Report("a job cannot use a CAD file, as Gmsh cannot be kept to the job's folder; "
                + "run 'fem mesh DECK --out part.msh' yourself, and send that");
            return null;
        }

        mesh.Refuse("a CAD file states its own unit; remove this", "unit");
        double size = mesh.Required("size", "add the size of the cells").Length();
        return cancellation => CadMesher.Mesh(path, size, cancellation);
    }

    private static Func<CancellationToken, Mesh>? FromCells(DeckSection mesh, string path)
    {
        string extension = Path.GetExtension(path).ToUpperInvariant();
        if (extension is not (".MSH" or ".INP"))
        {
            mesh.Required("file").Report("this kind of file is not supported; use .msh, .inp, .step, .iges or .brep");
            return null;
        }

        mesh.Refuse("a mesh file is used as it is; remove this", "size");
        DeckValue unit = mesh.Required("unit", "the file's numbers have none, so add 'unit: mm' or 'unit: m'");
        Mesh cells = extension == ".MSH" ? MshReader.Read(path) : InpReader.ReadMesh(path);
        return unit.Unit(Dimensions.Length)?.Convert(1) is { } scale
            ? _ => cells with { Coordinates = Array.ConvertAll(cells.Coordinates, coordinate => scale * coordinate) }
            : null;
    }
}
