using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Formats;
using FemEngine.Formats.Inp;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Tests.Formats.Inp;

/// <summary>Small decks, in which a semicolon stands for the end of a line.</summary>
internal static class SmallDecks
{
    public const string CubeNodes = "*NODE,NSET=ALL;1,0,0,0;2,1,0,0;3,1,1,0;4,0,1,0;5,0,0,1;6,1,0,1;7,1,1,1;8,0,1,1;";
    public const string CubeElement = "*ELEMENT,TYPE=C3D8,ELSET=CUBE;1,1,2,3,4,5,6,7,8;";
    public const string CubeSets = "*NSET,NSET=BASE;1,2,3,4;*NSET,NSET=TOP;5,6,7,8;*SURFACE,NAME=LID;CUBE,S2;";
    public const string CubeSection = "*SOLID SECTION,ELSET=CUBE,MATERIAL=UNIT;";

    public const string UnitMaterial = "*MATERIAL,NAME=UNIT;*ELASTIC;1,0;*DENSITY;2;*CONDUCTIVITY;1;*SPECIFIC HEAT;1;"
        + "*EXPANSION;1;";

    /// <summary>A unit cube with E = 1 and nu = 0, so that its top rises by the force on it.</summary>
    public const string Cube = CubeNodes + CubeElement + CubeSets + UnitMaterial + CubeSection;

    /// <summary>The cube on its base, which is at 0 degrees, with amplitudes that equal the time.</summary>
    public const string HeldCube = Cube + "*BOUNDARY;BASE,1,3;BASE,11;*AMPLITUDE,NAME=STEP;0,0,10,10;"
        + "*AMPLITUDE,NAME=TOTAL,TIME=TOTAL TIME;0,0,10,10;";

    public const string Steady = "*HEAT TRANSFER,STEADY STATE";

    /// <summary>The held cube, and a second one above it whose SOLE is at a height and whose CROWN is at 2.</summary>
    public static string Stack(double sole = 1) => HeldCube.Replace("*SOLID", FormattableString.Invariant(
        $"*NODE,NSET=ALL;11,0,0,{sole};12,1,0,{sole};13,1,1,{sole};14,0,1,{sole};15,0,0,2;16,1,0,2;17,1,1,2;18,0,1,2;")
        + "*ELEMENT,TYPE=C3D8,ELSET=CUBE;2,11,12,13,14,15,16,17,18;*NSET,NSET=UPPER,GENERATE;11,18;"
        + "*NSET,NSET=CROWN;15,16,17,18;*SURFACE,NAME=SOLE;2,S1;*SOLID").Replace("CUBE,S2", "1,S2");

    public static string Step(string cards, string procedure = "*STATIC") => $"*STEP;{procedure};{cards};*END STEP;";

    public static string Text(string deck) => deck.Replace(';', '\n');

    public static InpJob Read(string deck)
    {
        using var folder = new ScratchFolder();
        return InpReader.Read(folder.Write("job.inp", Text(deck)));
    }

    public static IReadOnlyList<InputError> Errors(string deck) =>
        Assert.Throws<InputException>(() => Read(deck)).Errors;

    /// <summary>The number of the first line that holds some text.</summary>
    public static int LineOf(string deck, string text) =>
        deck.AsSpan(0, deck.IndexOf(text, StringComparison.Ordinal)).Count(';') + 1;

    public static Frame[] Solve(this InpJob job) =>
    [
        .. StepRunner.Run(job.Model, [.. job.Steps.Select(step => step.Step)], new() { MaxDegreeOfParallelism = 1 })
            .Where(frame => frame.EndsStep),
    ];

    public static int Node(this InpJob job, int number) => Array.IndexOf(job.Model.Mesh.NodeNumbers, number);

    /// <summary>A node's displacement at the end of the last step.</summary>
    public static Point3 Moved(this InpJob job, int number) =>
        job.Solve()[^1].Deformation.Displacement(job.Node(number));

    /// <summary>The rise, or the temperature, of the cube's top after each step.</summary>
    public static double[] Top(this InpJob job) => Array.ConvertAll(job.Solve(), frame =>
        job.Model.Mesh.NodeSets["TOP"].Average(node => frame.Heat?.Temperatures[node]
            ?? frame.Deformation.Displacement(node).Z));

    public static void AssertNear(Point3 expected, Point3 actual) =>
        Assert.True(expected.DistanceTo(actual) < 1e-9, $"expected {expected}, but found {actual}");

    public static void AssertNear(double[] expected, double[] actual) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-8);
}
