using FemEngine.Formats.Msh;
using FemEngine.Formats.Text;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Quality;

namespace FemEngine.Formats.Gmsh;

/// <summary>Meshes STEP, IGES and BREP files through the Gmsh program.</summary>
internal static class CadMesher
{
    private const int MaxMegabytes = 1000;

    // Each is tried in turn until no curved cell folds.
    private static readonly (int SidesPerTurn, bool Untangles)[] Attempts = [(12, false), (12, true), (24, true)];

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
            string? error = null;
            foreach ((int attempt, (int sidesPerTurn, bool untangles)) in Attempts.Index())
            {
                File.WriteAllText(Path.Combine(folder.FullName, "part.geo"), CadScript.For(file, size, sidesPerTurn, untangles));
                error = gmsh.Run(folder.FullName, ["part.geo", "-parse_and_exit", "-nt", "1", "-v", "2"], cancellation);
                if (error is not null && attempt == 0)
                {
                    break;
                }

                if (error is null && Read(folder, out error) is { } mesh)
                {
                    return mesh;
                }
            }

            throw new InputException(place, Advice(error!));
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

    private static Mesh? Read(DirectoryInfo folder, out string? error)
    {
        Mesh mesh;
        try
        {
            mesh = MshReader.Read(Path.Combine(folder.FullName, "part.msh"));
        }
        catch (InputException)
        {
            error = "it left a solid without cells";
            return null;
        }

        error = mesh.Dimension < 3 ? "it left a solid without cells" : mesh.Blocks
            .Select(block => CellGauge.FindFold(mesh, block, 0, block.CellCount))
            .FirstOrDefault(fold => fold is not null) is { } place
            ? $"a curved cell folds over near {place} mm"
            : null;
        return error is null ? mesh : null;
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
