using FemEngine.Decks;
using FemEngine.Runs.Linkage;

namespace FemEngine.Tests.Machines.Linkages;

internal static class LinkageDecks
{
    /// <summary>Only the slider has mass.</summary>
    public const string SliderCrankDeck = """
        kind: linkage
        ground: {O: [0 mm, 0 mm]}
        links:
          - {name: crank, points: [O, A], length: 50 mm}
          - {name: rod, points: [A, B], length: 150 mm}
          - {name: slider, points: [B], mass: 2 kg}
        joints:
          - {name: guide, type: sliding, link: slider, through: O, direction: 0 deg}
        near: {B: [200 mm, 0 mm]}
        inputs:
          - {link: crank, speed: 100 rad/s}

        """;

    /// <summary>It lacks its inputs.</summary>
    public const string WheelDeck = """
        kind: linkage
        ground: {O: [0 mm, 0 mm]}
        links: [{name: wheel, points: [O], inertia: 2 kg*m^2}]

        """;

    public const string FourBarDeck = """
        kind: linkage
        ground: {O: [0 mm, 0 mm], C: [100 mm, 0 mm]}
        links:
          - {name: crank, points: [O, A], length: 40 mm, angle: 30 deg}
          - {name: coupler, points: [A, B], length: 100 mm}
          - {name: rocker, points: [C, B], length: 60 mm, inertia: 0.01 kg*m^2}
        near: {B: [130 mm, 50 mm]}
        inputs:
          - {link: crank, speed: 60 rpm}

        """;

    public const string PlanetaryDeck = """
        kind: linkage
        ground: {O: [0 mm, 0 mm]}
        links:
          - {name: sun, points: [O]}
          - {name: carrier, points: [O, A], length: 50 mm}
          - {name: planet, points: [A]}
        joints:
          - {name: inner, type: gear, links: [sun, planet], teeth: [20, 30]}
          - {name: outer, type: gear, links: [ground, planet], teeth: [80, 30], internal: true, pressure_angle: 25 deg}
        inputs:
          - {link: sun, speed: 500 rpm}
        loads:
          - {link: carrier, torque: -50 N*m}

        """;

    public static LinkageResult Run(string text, params string[] settings) =>
        ((LinkageProblem)Deck.Parse(text, "deck.yaml", settings).Problem).Move(null, CancellationToken.None);

    public static Trace Trace(this LinkageResult result, string key) =>
        result.Traces.Columns.Single(column => column.Key == key).Trace;

    /// <summary>Compares every row of a column with a function of another column.</summary>
    public static void Follows(
        this LinkageResult result, string key, string of, Func<double, double> expected, double tolerance)
    {
        foreach ((double argument, double value) in result.Trace(of).Rows.Zip(result.Trace(key).Rows))
        {
            Assert.Equal(expected(argument), value, tolerance);
        }
    }
}
