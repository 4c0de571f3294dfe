using FemEngine.Formats.Msh;
using FemEngine.Formats.Text;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Quality;

namespace FemEngine.Formats.Gmsh;

/// <summary>Meshes STEP, IGES and BREP files through the Gmsh program.</summary>
internal static class CadMesher
{
    private const int MaxMegabytes = 1000;

    public static bool IsCadFile(string path) => Extension(path) is not null;

    /// <summary>
    /// Gives ten-node tetrahedra in millimetres, with a block for each solid ("solid 1", ...) and a facet set for each
    /// face ("face 1", ...). Solids that touch share their nodes.
    /// </summary>
    /// <param name="size">The longest edge wanted, in millimetres.</param>
    /// <exception cref="InputException">Gmsh is not installed, or cannot mesh the file.</exception>
    public static Mesh Mesh(string path, double size, CancellationToken cancellation) =>
        Mesh(path, size, Environment.GetEnvironmentVariable("PATH"), cancellation);

    /// <param name="searchPath">The folders in which to look for Gmsh.</param>
    public static Mesh Mesh(string path, double size, string? searchPath, CancellationToken cancellation)
    {
        var place = new InputPlace(path);
        if (!(size > 0 && double.IsFinite(size)))
        {
            throw new InputException(place, "the mesh size must be a positive length");
        }

        string file = "part" + (Extension(path)
            ?? throw new InputException(place, "this is not a CAD file; use .step, .stp, .iges, .igs or .brep"));
        ArraySegment<byte> bytes = TextFile.ReadBytes(path, MaxMegabytes);
        var gmsh = GmshProgram.Find(searchPath, place);
        DirectoryInfo folder = Directory.CreateTempSubdirectory("fem-gmsh-");
        try
        {
            File.WriteAllBytes(Path.Combine(folder.FullName, file), bytes);
            File.WriteAllText(Path.Combine(folder.FullName, "part.geo"), CadScript.For(file, size));
            string? error = gmsh.Run(folder.FullName, ["part.geo", "-parse_and_exit", "-nt", "1"], cancellation);
            return error is null && ReadSolids(folder.FullName) is { } mesh
                ? Mended(mesh, place)
                : throw new InputException(place, Advice(error ?? "it left a solid without cells"));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string? Extension(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".STEP" or ".STP" => ".step",
        ".IGES" or ".IGS" => ".iges",
        ".BREP" or ".BRP" => ".brep",
        _ => null,
    };

    private static Mesh? ReadSolids(string folder)
    {
        try
        {
            Mesh mesh = MshReader.Read(Path.Combine(folder, CadScript.MeshFile));
            string solids = TextFile.Read(Path.Combine(folder, CadScript.CountFile), 1).Trim();
            return mesh.Dimension == 3 && solids == $"{mesh.Blocks.Count}" ? mesh : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    // Gmsh's own optimiser of curved cells can take minutes over a single one.
    private static Mesh Mended(Mesh mesh, InputPlace place)
    {
        mesh = Untangling.Mend(mesh);
        Point3? fold = mesh.Blocks
            .Select(block => CellGauge.FindFold(mesh, block, 0, block.CellCount))
            .FirstOrDefault(found => found is not null);
        return fold is null ? mesh : throw new InputException(place, Advice($"a cell folds over near {fold} mm"));
    }

    private static string Advice(string error) => error switch
    {
        CadScript.NoSolid => "the file has no closed solid; export the part from CAD as a solid, best as STEP",
        CadScript.Overlap => "solids in this file overlap; unite them in CAD, or cut one with the other",
        CadScript.TooFine => "the mesh size is far too small for this part; check it, and the unit of the CAD file",
        _ when error.StartsWith("Could not read", StringComparison.Ordinal) =>
            "Gmsh cannot read this file; export it from CAD again, best as STEP",
        _ => $"Gmsh could not mesh this file ({error}); try a smaller mesh size, or remove tiny faces in CAD "
            + "and export it again",
    };
}
