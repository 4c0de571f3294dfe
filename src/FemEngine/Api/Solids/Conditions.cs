using System.Text.Json.Nodes;
using static FemEngine.Api.DeckWriting;

namespace FemEngine.Api;

/// <summary>The directions in which a support holds.</summary>
[Flags]
public enum Directions
{
    /// <summary>Along x.</summary>
    X = 1,

    /// <summary>Along y.</summary>
    Y = 2,

    /// <summary>Along z, in an extruded part.</summary>
    Z = 4,

    /// <summary>Fixed.</summary>
    All = X | Y | Z,
}

/// <summary>Holds a named face, or a point.</summary>
public sealed class Support
{
    private readonly JsonObject entry;

    private Support(JsonNode? at, Directions directions) =>
        entry = Map(("at", at), ("hold", directions == Directions.All
        ? "all"
        : new JsonArray(
            [.. "xyz".Where((_, axis) => ((int)directions >> axis & 1) == 1).Select(axis => (JsonNode)$"{axis}")])));

    internal JsonNode Deck => entry.DeepClone();

    /// <summary>An edge of the outline, or the <c>start</c> or <c>end</c> of an extrusion.</summary>
    public static Support OnFace(string face, Directions directions) => new(face, directions);

    /// <summary>A point on the outline of a plane model, in mm.</summary>
    public static Support AtPoint(double x, double y, Directions directions) => new(Point(x, y), directions);
}

/// <summary>Acts on a named face.</summary>
public sealed class Load
{
    private readonly JsonObject entry;

    private Load(string face, string kind, JsonNode? size) => entry = Map(("at", face), (kind, size));

    internal JsonNode Deck => entry.DeepClone();

    /// <summary>A total in N, spread evenly. In an axisymmetric model it is that on the whole ring.</summary>
    public static Load Force(string face, double x, double y, double z = 0) => new(face, "force",
        Map(("x", Newtons(x)), ("y", Newtons(y)), ("z", Newtons(z))));

    /// <summary>Pushes on the face when positive.</summary>
    public static Load Pressure(string face, double megapascals) => new(face, "pressure", Quantity(megapascals, "MPa"));

    // A plane model refuses any z, and a ring any x, even of zero.
    private static JsonNode? Newtons(double force) => Quantity(force == 0 ? null : force, "N");
}
