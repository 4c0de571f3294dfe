using System.Text.Json;
using System.Text.Json.Nodes;
using static FemEngine.Api.DeckWriting;

namespace FemEngine.Api;

/// <summary>How an outline stands for a body.</summary>
public enum PartModel
{
    /// <summary>A thin plate.</summary>
    PlaneStress,

    /// <summary>A slice of a long body.</summary>
    PlaneStrain,

    /// <summary>A ring about y, drawn at x of 0 or more. It has no thickness.</summary>
    Axisymmetric,

    /// <summary>A solid, swept along z from 0.</summary>
    Extruded,
}

/// <summary>One elastic part under a static load. Its values mean what those of a <c>solid</c> deck do.</summary>
public sealed record PartDesign
{
    /// <summary>How the outline stands for the part.</summary>
    public required PartModel Model { get; init; }

    /// <summary>Its shape.</summary>
    public required Outline Outline { get; init; }

    /// <summary>What it is made of.</summary>
    public required Material Material { get; init; }

    /// <summary>Every model but the axisymmetric needs it.</summary>
    public double? ThicknessMm { get; init; }

    /// <summary>They must leave it no way to move freely.</summary>
    public required IReadOnlyList<Support> Supports { get; init => field = [.. value]; }

    /// <summary>They act together.</summary>
    public required IReadOnlyList<Load> Loads { get; init => field = [.. value]; }

    /// <summary>The estimated error, as a fraction, at which the mesh is fine enough.</summary>
    public double? Accuracy { get; init; }

    /// <summary>Meshes the part and solves it. A part that does not hold is a result, not an exception.</summary>
    /// <inheritdoc cref="Job.Run"/>
    public PartResult Solve(RunOptions? options = null, CancellationToken cancellationToken = default) =>
        new(ToJob().Summary(options ?? new(), cancellationToken));

    /// <summary>The same part as a deck, named <c>part</c>, in which any other key can be set.</summary>
    public Job ToJob() => DeckWriting.ToJob(
        Map(
            ("kind", "solid"),
            ("model", JsonNamingPolicy.SnakeCaseLower.ConvertName($"{Model}")),
            ("thickness", Mm(ThicknessMm)),
            ("parts", Map(("part", Map(("material", Material.Name), ("outline", Outline.Deck))))),
            ("supports", new JsonArray([.. Supports.Select(support => support.Deck)])),
            ("loads", new JsonArray([.. Loads.Select(load => load.Deck)])),
            ("accuracy", Quantity(100 * Accuracy, "%"))),
        [Material]);
}
