using System.Text.Json.Nodes;
using static FemEngine.Api.DeckWriting;

namespace FemEngine.Api;

/// <summary>Holds a named face, or a point.</summary>
public sealed class Support
{
    private readonly JsonObject entry;

    private Support(JsonNode? at, Directions directions)
    {
        if (directions is < Directions.X or > Directions.All)
        {
            throw new ArgumentOutOfRangeException(nameof(directions), directions, "Hold at least one of X, Y and Z.");
        }

        IEnumerable<char> axes = "xyz".Where((_, axis) => directions.HasFlag((Directions)(1 << axis)));
        JsonNode hold = directions == Directions.All
            ? "all"
            : new JsonArray([.. axes.Select(axis => (JsonNode)$"{axis}")]);
        entry = Map(("at", at), ("hold", hold));
    }

    internal JsonNode Deck => entry.DeepClone();

    /// <summary>An edge of the outline, or the <c>start</c> or <c>end</c> of an extrusion.</summary>
    public static Support OnFace(string face, Directions directions) => new(face, directions);

    /// <summary>A point on the outline of a plane model.</summary>
    public static Support AtPoint(double xMm, double yMm, Directions directions) => new(Point(xMm, yMm), directions);
}
