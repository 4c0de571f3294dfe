using FemEngine.Decks.Units;
using FemEngine.Machines.Cycloid.Sizing;
using FemEngine.Machines.Materials;
using FemEngine.Machines.Worksheets;
using FemEngine.Runs;
using FemEngine.Runs.CycloidSizing;

namespace FemEngine.Decks.Kinds.CycloidSizing;

/// <summary>Reads <c>kind: cycloid_sizing</c>.</summary>
internal static class SizingDeck
{
    private static readonly (string Step, Func<DeckValue, double> Read)[] Choices =
    [
        (StepNames.DiskTorque, NewtonMetres),
        (StepNames.Shortening, value => value.Between(0.2, 1)),
        (StepNames.Module, MachineValues.Length),
        (StepNames.RingDiameter, MachineValues.Length),
        (StepNames.Eccentricity, MachineValues.Length),
        (StepNames.PinDiameter, MachineValues.Length),
        (StepNames.Width, MachineValues.Length),
        (StepNames.OutputRadius, MachineValues.Length),
        (StepNames.OutputPinDiameter, MachineValues.Length),
        (StepNames.Bore, MachineValues.Length),
        (StepNames.DiskMass, value => 1000 * value.Positive(DriveDimensions.Mass)),
    ];

    public static string[] Keys =>
    [
        "torque", "speed", "ratio", "allowable_contact_stress", "material", "disks", "sharing_factor", "duty_factor",
        "width_factor", "mesh_efficiency", "efficiency", "stages", "materials",
    ];

    public static IProblem Read(DeckSection deck)
    {
        var request = new SizingRequest(
            NewtonMetres(deck.Required("torque")),
            Rpm(deck.Required("speed")),
            deck.Required("ratio").Between(1, 1e6),
            deck.Required("allowable_contact_stress").Positive(Dimensions.Stress),
            ReadMaterial(deck));
        request = request with
        {
            Disks = deck.Optional("disks")?.WholeNumber(1, 2) ?? request.Disks,
            SharingFactor = ReadSharing(deck.Optional("sharing_factor")) ?? request.SharingFactor,
            DutyFactor = deck.Optional("duty_factor")?.Share() ?? request.DutyFactor,
            WidthFactor = deck.Optional("width_factor")?.Between(0.01, 0.5) ?? request.WidthFactor,
            MeshEfficiency = deck.Optional("mesh_efficiency")?.Share() ?? request.MeshEfficiency,
            Efficiency = deck.Optional("efficiency")?.Share(),
            Stages = [.. deck.OptionalItems("stages").Select(ReadStage)],
        };
        deck.RefuseIf(request.Disks == 1, "one disk shares its torque with none; leave this out", "sharing_factor");
        deck.RefuseIf(request.Stages.Count > 2, "a reducer has one stage or two; list no more", "stages");
        if (!deck.DeckHasErrors)
        {
            ReducerDesign.Of(request).Faults.ToList().ForEach(deck.Report);
        }

        return new SizingProblem(request, deck.Locate);
    }

    private static double Rpm(DeckValue value) =>
        value.Within(value.Positive(Dimensions.Speed) * 60 / Math.Tau, 1e-9, 1e7, "from 1e-9 to 1e7 rpm");

    private static double NewtonMetres(DeckValue value) => value.Positive(Dimensions.Torque) / 1000;

    private static double? ReadSharing(DeckValue? value)
    {
        double? factor = value?.NotNegative(null);
        if (factor is < 1 or > 2)
        {
            value!.Report("the busier of two disks takes from 1 to 2 times its equal share; write such as 1.15");
        }

        return factor;
    }

    private static PartMaterial ReadMaterial(DeckSection deck)
    {
        DeckValue name = deck.Required("material", "name that of the disks and pins, such as bearing_steel");
        PartMaterial material = deck.Materials(MaterialValues.Strength | MaterialValues.Density).Find(name);
        if (material.IsRigid)
        {
            name.Report("rigid parts have no contact stress to size them by; name an elastic material");
        }

        return material;
    }

    private static StageChoices ReadStage(DeckValue value)
    {
        DeckSection stage =
            value.Section(["lobes", "output_pins", .. Choices.Select(choice => Worksheet.Key(choice.Step))]);
        var chosen = new StageChoices
        {
            Lobes = stage.Optional("lobes")?.WholeNumber(3, RatioSplit.MostLobes),
            OutputPins = stage.Optional("output_pins")?.WholeNumber(3, 400),
        };
        foreach ((string step, Func<DeckValue, double> read) in Choices)
        {
            chosen = stage.Optional(Worksheet.Key(step)) is { } given ? chosen.Taking(step, read(given)) : chosen;
        }

        return chosen;
    }
}
