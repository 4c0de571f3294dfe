using FemEngine.Analysis.Elements;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using static System.FormattableString;

namespace FemEngine.Tests.Cli;

/// <summary>Small .inp decks.</summary>
internal static class InpSamples
{
    public const string Material = """
        *MATERIAL, NAME=Steel
        *ELASTIC
        1000, 0.25
        *DENSITY
        3
        *EXPANSION
        1e-6
        *CONDUCTIVITY
        50
        *SPECIFIC HEAT
        40
        *SOLID SECTION, ELSET=EALL, MATERIAL=Steel

        """;

    /// <summary>A brick 1 by 1 and 2 tall, with the sets BASE and TOP. Its element is on line 11.</summary>
    public const string Brick = """
        *NODE, NSET=NALL
        1, 0, 0, 0
        2, 1, 0, 0
        3, 1, 1, 0
        4, 0, 1, 0
        5, 0, 0, 2
        6, 1, 0, 2
        7, 1, 1, 2
        80, 0, 1, 2
        *ELEMENT, TYPE=C3D8, ELSET=EALL
        7, 1, 2, 3, 4, 5, 6, 7, 80
        *NSET, NSET=BASE
        1, 2, 3, 4
        *NSET, NSET=TOP
        5, 6, 7, 80
        *INITIAL CONDITIONS, TYPE=TEMPERATURE
        NALL, 0

        """ + Material;

    /// <summary>A stress of 8 along z: the top rises 0.016, and the sides draw in 0.002.</summary>
    public const string Pull = """
        *STEP
        *STATIC
        *BOUNDARY
        BASE, 3
        1, 1, 2
        2, 2
        *CLOAD
        TOP, 3, 2
        *NODE PRINT, NSET=TOP
        U
        *NODE PRINT, NSET=BASE, TOTALS=ONLY
        RF
        *NODE FILE
        U
        *EL FILE
        S
        *END STEP

        """;

    /// <summary>Nothing holds the brick.</summary>
    public const string Release = "*STEP\n*STATIC\n*BOUNDARY, OP=NEW\n*END STEP\n";

    /// <summary>One element of a type, on its reference nodes stretched and moved clear of the axis.</summary>
    public static string OneElement(string type)
    {
        CellShape shape = ElementType.Find(type).Shape;
        Point3[] nodes = Interpolation.Of(shape).ReferenceNodes.ToArray();
        IEnumerable<string> numbers =
            Enumerable.Range(1, nodes.Length).Prepend(9).Chunk(16).Select(line => string.Join(',', line));
        return "*NODE, NSET=NALL\n"
            + string.Concat(nodes.Select((p, i) => Invariant($"{i + 1}, {3 + p.X}, {2 * p.Y}, {3 * p.Z}\n")))
            + $"*ELEMENT, TYPE={type}, ELSET=EALL\n{string.Join(",\n", numbers)}\n{Material}";
    }
}
