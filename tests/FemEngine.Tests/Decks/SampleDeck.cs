using FemEngine.Decks;
using FemEngine.Formats;
using FemEngine.Machines.Cycloid;
using FemEngine.Runs.Cycloid;

namespace FemEngine.Tests.Decks;

/// <summary>A valid cycloid deck, and ways to spoil and read it.</summary>
internal static class SampleDeck
{
    public const string Text = """
        kind: cycloid
        ring: {pins: 22, circle_diameter: 116.76 mm, pin_diameter: 10 mm, material: steel}
        disk: {eccentricity: 1.92 mm, width: 12 mm, material: steel}
        output:
          pins: 8
          circle_diameter: 72 mm
          pin_diameter: 10 mm
          material: rigid
          bushing: {outer_diameter: 13 mm, material: polymer}
        eccentric:
          diameter: 36 mm
          material: rigid
          bushing: {outer_diameter: 40 mm, material: polymer}
        load: {torque: 85 N*m, crank_angle: 0 deg}
        materials:   # adds to, or overrides, the built-in library
          steel: {youngs_modulus: 210 GPa, poissons_ratio: 0.3}
          polymer: {youngs_modulus: 2700 MPa, poissons_ratio: 0.4, yield_strength: 70 MPa}

        """;

    /// <summary>The deck with the first <paramref name="old"/> replaced.</summary>
    public static string With(string old, string replacement)
    {
        int start = Text.IndexOf(old, StringComparison.Ordinal);
        return Text[..start] + replacement + Text[(start + old.Length)..];
    }

    public static CycloidStage Stage(string text = Text, params string[] settings) =>
        Stage(Deck.Parse(text, "deck.yaml", settings));

    public static CycloidStage Stage(Deck deck) => ((CycloidProblem)deck.Problem).Stage;

    public static string[] Errors(string text, params string[] settings) =>
        Assert.Throws<InputException>(() => Stage(text, settings)).Message.Split('\n');

    public static void AssertOneError(string[] errors, int line, string words)
    {
        Assert.True(errors.Length == 1, string.Join('\n', errors));
        Assert.StartsWith($"deck.yaml:{line}: ", errors[0]);
        Assert.Contains(words, errors[0]);
    }
}
