using System.Text.Json.Nodes;
using static FemEngine.Api.DeckWriting;

namespace FemEngine.Api;

/// <summary>A plane region. Supports and loads find its edges by their names.</summary>
public sealed class Outline
{
    // A node has one parent, so each deck gets a copy.
    private readonly JsonArray steps;

    private Outline(JsonArray steps) => this.steps = steps;

    internal JsonNode Deck => steps.DeepClone();

    /// <summary>Between two corners. Its edges are <c>left</c>, <c>right</c>, <c>top</c> and <c>bottom</c>.</summary>
    /// <param name="fromMm">One corner.</param>
    /// <param name="toMm">The opposite one.</param>
    /// <param name="name">Stands before the edges' own, as in <c>slot.left</c>, and alone picks them all.</param>
    public static Outline Rectangle((double X, double Y) fromMm, (double X, double Y) toMm, string? name = null) =>
        Shape("rectangle", Map(("from", Point(fromMm.X, fromMm.Y)), ("to", Point(toMm.X, toMm.Y))), name);

    /// <summary>Its edge has its name, or else is <c>rim</c>.</summary>
    public static Outline Circle((double X, double Y) centreMm, double diameterMm, string? name = null) =>
        Shape("circle", Map(("centre", Point(centreMm.X, centreMm.Y)), ("diameter", Mm(diameterMm))), name);

    /// <summary>Its <c>edge1</c> runs from the first corner to the second, and so on.</summary>
    public static Outline Polygon(IEnumerable<(double X, double Y)> cornersMm, string? name = null) =>
        Shape("polygon", new JsonArray([.. cornersMm.Select(corner => Point(corner.X, corner.Y))]), name);

    /// <summary>This region and another.</summary>
    public Outline Union(Outline other) => Then("union", other);

    /// <summary>This region without another.</summary>
    public Outline Subtract(Outline other) => Then("subtract", other);

    private static Outline Shape(string kind, JsonNode sizes, string? name) =>
        new([Map((kind, sizes), ("name", name))]);

    private Outline Then(string operation, Outline other) =>
        new([.. steps.Select(step => step!.DeepClone()), Map((operation, other.Deck))]);
}
