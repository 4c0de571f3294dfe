namespace FemEngine.Formats.Gmsh;

/// <summary>The Gmsh script that meshes a CAD file. It holds none of the user's text.</summary>
internal static class CadScript
{
    public const string MeshFile = "part.msh";

    /// <summary>Gets the number of solids, so that one left without cells is noticed.</summary>
    public const string CountFile = "solids.txt";

    public const string NoSolid = "no-solid";
    public const string Overlap = "solids-overlap";
    public const string TooFine = "too-fine";

    // Cubes of the mesh size in the bounding box. A part that fills a fiftieth of it then has four million cells.
    private const double GreatestCubes = 4e7;

    private const int SidesPerTurn = 12;

    public static string For(string file, double size)
    {
        // IGES holds loose surfaces, which must be sewn into solids. It is always read in millimetres, and Gmsh fails
        // if it is asked to.
        int sews = file.EndsWith(".iges", StringComparison.Ordinal) ? 1 : 0;
        return FormattableString.Invariant($$"""
            SetFactory("OpenCASCADE");
            Geometry.OCCTargetUnit = "{{(sews == 1 ? "" : "MM")}}";
            Geometry.OCCSewFaces = {{sews}};
            Geometry.OCCMakeSolids = {{sews}};
            Merge "{{file}}";
            solids() = Volume{:};
            count = #solids();
            If (count == 0)
              Error("{{NoSolid}}"); Abort;
            EndIf
            box() = BoundingBox Volume{solids()};
            If ((box(3) - box(0)) * (box(4) - box(1)) * (box(5) - box(2)) > {{GreatestCubes}} * ({{size}})^3)
              Error("{{TooFine}}"); Abort;
            EndIf
            If (count > 1)
              BooleanFragments{ Volume{solids()}; Delete; }{}
              solids() = Volume{:};
            EndIf
            If (#solids() != count)
              Error("{{Overlap}}"); Abort;
            EndIf
            Printf("%g", count) > "{{CountFile}}";
            For i In {1 : count}
              Physical Volume(Sprintf("solid %g", i)) = {solids(i - 1)};
            EndFor
            faces() = Unique(Abs(Boundary{ Volume{solids()}; }));
            For i In {1 : #faces()}
              Physical Surface(Sprintf("face %g", i)) = {faces(i - 1)};
            EndFor
            Mesh.MeshSizeMax = {{size}};
            Mesh.MeshSizeFromCurvature = {{SidesPerTurn}};
            Mesh.MeshSizeMin = {{size / SidesPerTurn}};
            Mesh.ElementOrder = 2;
            Mesh 3;
            Mesh.MshFileVersion = 4.1;
            Mesh.Binary = 1;
            Save "{{MeshFile}}";

            """);
    }
}
