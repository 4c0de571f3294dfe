using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;

namespace FemEngine.Tests.Reports;

/// <summary>Small decks whose fields are known exactly.</summary>
internal static class ReportDecks
{
    public const string Hostile = "=</script><script>alert(1)</script><!-- \"a\" <img src=//x onerror=alert(2)>&amp;";

    /// <summary>A YAML deck refuses such a name for a part, and an .inp deck does not.</summary>
    public const string HostileSet = "</SCRIPT><!--<SCRIPT>ALERT('1')</SCRIPT><IMG>";

    /// <summary>100 by 20 mm about the origin, pulled to 100 MPa: u = (x + 50)/2000 mm.</summary>
    public const string Strip = """
        kind: solid
        model: plane_stress
        thickness: 5 mm
        parts:
          strip: {material: metal, outline: [{rectangle: {width: 100 mm, height: 20 mm}}]}
        materials:
          metal: {youngs_modulus: 200 GPa, poissons_ratio: 0.25, yield_strength: 300 MPa, density: 7800 kg/m^3}
        supports: [{at: left, hold: x}, {at: [-50 mm, 0 mm], hold: y}]
        loads: [{at: right, force: {x: 10 kN}}]
        """;

    /// <summary>A unit cube, sheared evenly to a stress of 50 in its first step and of 100 in its second.</summary>
    public const string Cube = """
        *NODE, NSET=ALL
        1, 0, 0, 0
        2, 1, 0, 0
        3, 1, 1, 0
        4, 0, 1, 0
        5, 0, 0, 1
        6, 1, 0, 1
        7, 1, 1, 1
        8, 0, 1, 1
        *ELEMENT, TYPE=C3D8, ELSET=CUBE
        1, 1, 2, 3, 4, 5, 6, 7, 8
        *NSET, NSET=TOP
        5, 6, 7, 8
        *MATERIAL, NAME=METAL
        *ELASTIC
        250000, 0.25
        *SOLID SECTION, ELSET=CUBE, MATERIAL=METAL
        *BOUNDARY
        ALL, 2, 3
        1, 1, 1
        2, 1, 1
        3, 1, 1
        4, 1, 1
        *STEP
        *STATIC
        *CLOAD
        TOP, 1, 12.5
        *END STEP
        *STEP
        *STATIC
        *CLOAD
        TOP, 1, 25
        *END STEP
        """;

    public static string HostileStrip =>
        Strip.Replace("hold: x}", $"hold: x, name: '{Hostile}'}}") + "\nlarge_displacement: true\nincrements: 2";

    public static string HostileCube => Cube.Replace("CUBE", HostileSet);

    public static string HostileDrive => Invocation.Fem("new", "drive").Output
        .Replace("name: gears", $"name: '{Hostile}'").Replace("duration: 2 s", "duration: 1.3 s");

    /// <summary>Runs a deck into the folder <c>out</c>.</summary>
    /// <returns>The path of its page.</returns>
    public static string Run(ScratchFolder scratch, string deck, params string[] options)
    {
        string file = scratch.Write(deck.StartsWith('*') ? "job.inp" : "deck.yaml", deck);
        Invocation run = Invocation.Fem(["run", file, "--out", scratch["out"], .. options]);
        Assert.True(run.Code == 0, run.Errors);
        return scratch["out/report.html"];
    }
}
