using FemEngine.Analysis.FiniteDifference;
using FemEngine.Decks.Syntax;
using FemEngine.Decks.Units;
using FemEngine.Machines.Seals;
using static FemEngine.Machines.Seals.SealOutline;

namespace FemEngine.Decks.Kinds.Seal;

/// <summary>
/// Finds each wall's condition. Its own comes first, then the fluid's if that wets it, and then the corners'
/// temperatures. A side that has none of these is insulated.
/// </summary>
internal sealed class WallReader
{
    private const string Grooves = "grooves";

    private readonly DeckSection deck;
    private readonly DeckSection? boundaries;
    private readonly GivenConvection? fluid;
    private readonly string?[] wetted = [];

    // The face as it would be without grooves, if its temperature is given.
    private Func<double, double>? faceTemperature;

    public WallReader(DeckSection deck)
    {
        this.deck = deck;
        boundaries = deck.OptionalSection("boundaries", Inner, Outer, Back, Face, Grooves);
        if (deck.OptionalSection("fluid", "temperature", "convection", "wets") is { } given)
        {
            fluid = new(given.Required("convection").Positive(Dimensions.HeatTransfer),
                given.Required("temperature").Temperature());
            wetted = given.Optional("wets") is { } sides
                ? [.. sides.OneOrMore().Select(side => side.Choice(Inner, Outer, Back, Grooves))]
                : [Outer, Grooves];
        }
    }

    /// <summary>Those that give a condition.</summary>
    public static string[] Keys => ["temperature", "flux", "convection", "ambient", "insulated"];

    public SealRing OnRing(SealRing ring, bool isAxisymmetric, bool isRubbed)
    {
        boundaries?.RefuseIf(isRubbed, "in service the face has the friction heat; leave this out", Face);
        deck.RefuseIf(isRubbed, "in service the face's temperature is found, not given; give the other sides theirs "
            + "under 'boundaries'", "corner_temperatures");
        if (deck.OptionalItems("corner_temperatures").Select(corner => corner.Temperature()).ToArray()
            is [var a, var b, var c, var d])
        {
            ring = ring.WithCornerTemperatures(a, b, c, d);
        }
        else if (deck.Optional("corner_temperatures") is { Node: ListNode } corners)
        {
            corners.Report(
                "give four, at (r, z) = (least, 0), (greatest, 0), (greatest, greatest) and (least, greatest)");
        }

        ring = WithSides(ring, boundaries, isAxisymmetric) with { Face = Side(boundaries, Face) ?? ring.Face };
        faceTemperature = ring.Face is GivenTemperature face ? radius => face.At(new(radius, ring.Axial)) : null;
        return ring;
    }

    public SealRing OnMate(SealRing mate, DeckSection section, bool isAxisymmetric) =>
        WithSides(mate, section.OptionalSection("boundaries", Inner, Outer, Back), isAxisymmetric);

    /// <summary>The condition of the grooves that give none of their own, if there is one.</summary>
    public BoundaryCondition? InGrooves() => Side(boundaries, Grooves);

    /// <summary>The condition that a section's keys give; a stand-in after an error.</summary>
    public BoundaryCondition Condition(DeckSection section, bool isGroove)
    {
        (string Key, DeckValue Value)? given = section.OneOf("temperature", "flux", "convection", "insulated");
        section.RefuseIf(given is { Key: not "convection" }, "this goes only with a convection; remove it", "ambient");
        switch (given)
        {
            case ("temperature", { Node: ScalarNode { Text: Face } } value) when isGroove:
                if (faceTemperature is null)
                {
                    value.Report("the face has no given temperature to take; add 'corner_temperatures'");
                }

                return new GivenTemperature(point => faceTemperature!(point.X));
            case ("temperature", var value):
                return new GivenTemperature(value.Temperature());
            case ("flux", var value):
                return new GivenFlux(value.Quantity(Dimensions.HeatFlux));
            case ("convection", var value):
                return new GivenConvection(
                    value.Positive(Dimensions.HeatTransfer), section.Required("ambient").Temperature());
            default:
                given?.Value.Choice("true");
                return BoundaryCondition.Insulated;
        }
    }

    private SealRing WithSides(SealRing ring, DeckSection? sides, bool isAxisymmetric)
    {
        sides?.RefuseIf(isAxisymmetric && ring.InnerRadius == 0,
            "at r = 0 this side is the axis, which has no area; remove this, or give an inner_radius", Inner);
        return ring with
        {
            Inner = Side(sides, Inner) ?? ring.Inner,
            Outer = Side(sides, Outer) ?? ring.Outer,
            Back = Side(sides, Back) ?? ring.Back,
        };
    }

    private BoundaryCondition? Side(DeckSection? sides, string side) =>
        sides?.Optional(side)?.Node is ScalarNode { Text: "insulated" } ? BoundaryCondition.Insulated
        : sides?.OptionalSection(side, Keys) is { } own ? Condition(own, side == Grooves)
        : wetted.Contains(side) ? fluid
        : null;
}
