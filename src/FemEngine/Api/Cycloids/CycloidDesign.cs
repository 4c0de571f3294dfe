using System.Text.Json.Nodes;
using static FemEngine.Api.DeckWriting;

namespace FemEngine.Api;

/// <summary>One loaded stage of a cycloid reducer. Its values mean what those of a <c>cycloid</c> deck do.</summary>
public sealed record CycloidDesign
{
    /// <summary>The fixed pins. The disk has one lobe fewer, and that is the ratio.</summary>
    public required PinCircle Ring { get; init; }

    /// <summary>The disk, or the two.</summary>
    public required CycloidDisk Disk { get; init; }

    /// <summary>The carrier's pins.</summary>
    public required PinCircle Output { get; init; }

    /// <summary>The crank's journal.</summary>
    public required Journal Eccentric { get; init; }

    /// <summary>On the output carrier, anticlockwise when positive.</summary>
    public required double TorqueNm { get; init; }

    /// <summary>That of the first position.</summary>
    public double CrankAngleDeg { get; init; }

    /// <summary>How many crank angles to solve, spread over the load cycle.</summary>
    public int Positions { get; init; } = 1;

    /// <summary>The coefficient at every contact.</summary>
    public double Friction { get; init; }

    /// <inheritdoc cref="Job.Run"/>
    public CycloidResult Solve(RunOptions? options = null, CancellationToken cancellationToken = default) =>
        new(ToJob().Summary(options ?? new(), cancellationToken));

    /// <summary>The same stage as a deck, in which any other key can be set.</summary>
    /// <exception cref="BadInputException">Two materials of one name have different values.</exception>
    public Job ToJob() => DeckWriting.ToJob(
        Map(
            ("kind", "cycloid"),
            ("ring", Of(Ring)),
            ("disk", Map(
                ("eccentricity", Mm(Disk.EccentricityMm)), ("width", Mm(Disk.WidthMm)),
                ("material", Disk.Material.Name),
                ("count", Disk.Count), ("pin_radius_offset", Mm(Disk.PinRadiusOffsetMm)))),
            ("output", Of(Output, ("hole_clearance", Mm(Disk.HoleClearanceMm)))),
            ("eccentric", Map(
                ("diameter", Mm(Eccentric.DiameterMm)), ("material", Eccentric.Material.Name),
                ("bushing", Of(Eccentric.Bushing)), ("clearance", Mm(Disk.BoreClearanceMm)))),
            ("load", Map(
                ("torque", Quantity(TorqueNm, "N*m")), ("crank_angle", Quantity(CrankAngleDeg, "deg")),
                ("positions", Positions))),
            ("friction", Quantity(Friction))),
        [
            Ring.Material, Ring.Bushing?.Material, Disk.Material, Output.Material, Output.Bushing?.Material,
            Eccentric.Material, Eccentric.Bushing?.Material,
        ]);

    private static JsonObject Of(PinCircle pins, params (string, JsonNode?)[] more) => Map(
    [
        ("pins", pins.Count), ("circle_diameter", Mm(pins.CircleDiameterMm)), ("pin_diameter", Mm(pins.PinDiameterMm)),
        ("material", pins.Material.Name), ("bushing", Of(pins.Bushing)), .. more,
    ]);

    private static JsonObject? Of(Bushing? bushing) =>
        bushing is null
            ? null
            : Map(("outer_diameter", Mm(bushing.OuterDiameterMm)), ("material", bushing.Material.Name));
}
