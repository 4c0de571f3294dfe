using FemEngine.Analysis.FiniteDifference;
using FemEngine.Decks.Units;
using FemEngine.Machines;
using FemEngine.Machines.Seals;

namespace FemEngine.Decks.Kinds.Seal;

/// <summary>Reads a seal's <c>grooves</c> and its <c>spiral</c>.</summary>
internal sealed class GrooveReader(DeckSection deck, WallReader walls)
{
    private const string SpiralKey = "spiral";

    private static readonly string[] Keys =
        ["shape", "at", "opening", "depth", "floor", "upright_wall", .. WallReader.Keys];

    private readonly BoundaryCondition? usualWall = walls.InGrooves();

    /// <summary>Those that are listed, and then the spiral's from the inside out.</summary>
    public Groove[] All(SealRing ring) =>
    [
        .. deck.OptionalItems("grooves").Select(item => Read(item.Section(Keys))),
        .. deck.OptionalSection(SpiralKey, ["pitch", "turns", "angle", .. Keys]) is { } spiral
            ? Spiral(spiral, ring)
            : [],
    ];

    private Groove Read(DeckSection section)
    {
        string? shape = section.Required("shape").Choice("rectangle", "triangle", "trapezoid");
        double opening = section.Required("opening").Length();
        section.RefuseIf(
            shape is "rectangle" or "triangle", "only a trapezoid has a floor of its own width; remove this", "floor");
        section.RefuseIf(shape is "rectangle", "both walls of a rectangle are upright; remove this", "upright_wall");
        double floor = shape switch
        {
            "rectangle" => opening,
            "triangle" => 0,
            _ => section.Optional("floor")?.Length() ?? opening / 2,
        };
        return new Groove(
            section.Required("at").Quantity(Dimensions.Length), opening,
            section.Required("depth").Length(), floor, WallOf(section))
        {
            Upright = section.Optional("upright_wall")?.Choice("inner", "outer", "neither") switch
            {
                "inner" => UprightWall.Inner,
                "outer" => UprightWall.Outer,
                _ => UprightWall.Neither,
            },
        };
    }

    // What is in a groove decides the answer, so it is never guessed.
    private BoundaryCondition WallOf(DeckSection section) =>
        usualWall is null || WallReader.Keys.Any(section.Has) ? walls.Condition(section, isGroove: true) : usualWall;

    private Groove[] Spiral(DeckSection section, SealRing ring)
    {
        Groove first = Read(section) with { Key = SpiralKey };
        double pitch = section.Required("pitch").Length();
        double angle = section.Optional("angle")?.NotNegative(Dimensions.Angle) ?? 0;
        double? turns = section.Optional("turns")?.Between(0, SealLimits.MostGrooves + 1);
        section.RefuseIf(angle >= Math.Tau * (1 - 1e-12), "this must be less than one turn", "angle");
        section.RefuseIf(pitch <= first.Opening, "the turns of the spiral would overlap; make the pitch greater than "
            + $"the opening of {Wording.Coordinate(first.Opening)} mm", "pitch");
        if (deck.DeckHasErrors)
        {
            return [];
        }

        Groove[] cut = [.. first.Spiral(pitch, angle, turns, ring.OuterRadius).Take(SealLimits.MostGrooves + 1)];
        section.RefuseIf(
            cut.Length == 0 && turns is not null, "the spiral ends before it reaches the section", "turns");
        bool Fits(Groove groove) => groove.End <= ring.OuterRadius + GridAxis.Resolution * ring.Radial;
        section.RefuseIf(turns is not null && cut is [var inner, .., var outer] && Fits(inner) && !Fits(outer),
            $"the last turns are outside the ring, which ends at r = {Wording.Coordinate(ring.OuterRadius)} mm; give "
            + "fewer, or leave this out for as many as fit", "turns");

        // With no turn that fits, the first is kept, to be refused as outside the ring.
        return cut.Length > 0 ? cut : [first with { At = first.At + pitch * angle / Math.Tau }];
    }
}
