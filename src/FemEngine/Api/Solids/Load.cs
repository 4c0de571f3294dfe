using System.Text.Json.Nodes;
using static FemEngine.Api.DeckWriting;

namespace FemEngine.Api;

/// <summary>Acts on a named face.</summary>
public sealed class Load
{
    private readonly JsonObject entry;

    private Load(string face, string kind, JsonNode? size) => entry = Map(("at", face), (kind, size));

    internal JsonNode Deck => entry.DeepClone();

    /// <summary>A total, spread evenly. In an axisymmetric model it is that on the whole ring.</summary>
    public static Load Force(string face, double xN, double yN, double zN = 0) => new(face, "force",
        Map(("x", Newtons(xN)), ("y", Newtons(yN)), ("z", Newtons(zN))));

    /// <summary>Pushes on the face when positive.</summary>
    public static Load Pressure(string face, double pressureMPa) => new(face, "pressure", Quantity(pressureMPa, "MPa"));

    // A plane model refuses any z, and a ring any x, even of zero.
    private static JsonNode? Newtons(double force) => Quantity(force == 0 ? null : force, "N");
}
