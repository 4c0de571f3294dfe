namespace FemEngine.Tests.Analysis.Fatigue;

/// <summary>Bars in uniform stress, and a curve that halves from 500 MPa between a thousand and a million.</summary>
internal static class Bars
{
    /// <summary>At 400 MPa.</summary>
    public const string Solid = """
        kind: solid
        model: plane_stress
        thickness: 5 mm
        parts: {bar: {material: steel, outline: {rectangle: {from: [0 mm, 0 mm], to: [20 mm, 10 mm]}}}}
        supports: [{at: left, hold: x}, {at: bottom, hold: y}]
        loads: [{at: right, force: {x: 20 kN}}]
        mesh: {size: 2.5 mm}
        """;

    /// <summary>In metres and pascals: at 100, 500 and 300 MPa in turn.</summary>
    public const string Inp = """
        *NODE, NSET=ALL
        1, 0, 0
        2, 0.02, 0
        3, 0.02, 0.01
        4, 0, 0.01
        *ELEMENT, TYPE=CPS4, ELSET=BAR
        1, 1, 2, 3, 4
        *MATERIAL, NAME=STEEL
        *ELASTIC
        210e9, 0.3
        *SOLID SECTION, ELSET=BAR, MATERIAL=STEEL
        0.005
        *BOUNDARY
        1, 1, 2
        4, 1, 1
        *STEP
        *STATIC
        *DLOAD
        1, P2, -100e6
        *END STEP
        *STEP
        *STATIC
        *DLOAD
        1, P2, -500e6
        *END STEP
        *STEP
        *STATIC
        *DLOAD
        1, P2, -300e6
        *END STEP
        """;

    public const string Fatigue = """
        kind: fatigue
        source: bar.yaml
        cycle: {ratio: 0}
        required_life: 1e6
        curves:
          all:
            points: [[1e3, 500 MPa], [1e6, 250 MPa], [1e8, 250 MPa]]
            tensile_strength: 1000 MPa
        """;

    /// <summary>It hardens from 200 MPa, in increments of a quarter of each step.</summary>
    public static string PlasticInp => Inp
        .Replace("*SOLID", "*PLASTIC\n200e6, 0\n1200e6, 0.01\n*SOLID", StringComparison.Ordinal)
        .Replace("*STATIC", "*STATIC, DIRECT\n0.25, 1", StringComparison.Ordinal);

    public static double Life(double reversed) => 1e3 * Math.Pow(1e3, Math.Log2(500 / reversed));
}
