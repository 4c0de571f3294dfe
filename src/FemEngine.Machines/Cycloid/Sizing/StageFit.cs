using FemEngine.Analysis.Results;
using FemEngine.Machines.Worksheets;
using static FemEngine.Machines.Cycloid.Sizing.StepNames;

namespace FemEngine.Machines.Cycloid.Sizing;

/// <summary>Where a design departs from the method or the request, and why.</summary>
/// <param name="OverridesChoice">Whether the designer had asked for something else.</param>
internal sealed record Adjustment(string Message, bool OverridesChoice);

/// <summary>Sizes a stage by the method, and changes what could not be built or would be pressed too hard.</summary>
internal sealed class StageFit
{
    private const double LeastRing = 5, MostRing = 20_000;
    private const int FewestOutputPins = 4;
    private const int MostEnlargements = 20;

    // A size this near to its limit leaves a knife edge. It is then set to the second share.
    private const double NearLimit = 0.99, Backed = 0.8;

    private readonly SizingRequest request;
    private readonly StageChoices given;
    private readonly List<Adjustment> adjustments = [];
    private StageChoices choices;

    private StageFit(SizingRequest request, StageDuty duty, StageChoices given, double? ring)
    {
        (this.request, this.given) = (request, given);
        choices = ring is { } diameter ? given.Taking(RingDiameter, diameter) : given;
        Method = request.Work(duty, choices);
        Refusal = CheckSize();
        if (Refusal is null)
        {
            FitOutline();
            Refusal = FitHoles() ?? CheckResult();
        }
    }

    public StageMethod Method { get; private set; }

    public IReadOnlyList<Adjustment> Adjustments => adjustments;

    /// <summary>Why no stage can be built, if none can. The rest then means nothing.</summary>
    public string? Refusal { get; }

    public double Pressure => Method.Pressure;

    private Worksheet Sheet => Method.Sheet;

    public static StageFit Of(SizingRequest request, StageDuty duty, StageChoices given)
    {
        StageFit first = new(request, duty, given, null), fit = first;

        // Pressure goes as size^(-3/2), but only while every size follows from the ring's.
        string[] sizes =
            [Module, RingDiameter, Eccentricity, PinDiameter, Width, OutputRadius, OutputPinDiameter, Bore];
        int rounds = sizes.Any(given.Taken.ContainsKey) ? 0 : MostEnlargements;
        for (; rounds > 0 && fit.Refusal is null && fit.Pressure > request.AllowableStress; rounds--)
        {
            double growth = Math.Pow(fit.Pressure / request.AllowableStress, 2.0 / 3);
            fit = new(request, duty, given, Worksheet.RoundUp(growth * fit.Sheet[RingDiameter]));
        }

        if (fit != first)
        {
            fit.adjustments.Insert(0, new(
                $"The ring diameter is {Mm(fit.Sheet[RingDiameter])}, not {Mm(first.Sheet[RingDiameter])}, at which " +
                $"Hertz's pressure would be {Wording.Megapascals(first.Pressure)}.", OverridesChoice: false));
        }

        return fit;
    }

    private static string Mm(double length) => $"{Warning.Figure(length, 5)} mm";

    private string? CheckSize() => Sheet[RingDiameter] is >= LeastRing and <= MostRing
        ? null
        : $"its ring would be {(Sheet[RingDiameter] < LeastRing ? $"under {Mm(LeastRing)}" : $"over {Mm(MostRing)}")}"
            + " across; check the units of the torque, the allowable stress and any sizes that you chose";

    private void FitOutline()
    {
        CycloidStage stage = Method.Stage;
        if (stage.ShorteningFactor > NearLimit)
        {
            Take(Eccentricity, Worksheet.RoundDown(Backed * stage.Ring.Radius / stage.Ring.Count),
                "the outline would loop on itself, or all but", Shortening, Module);
            stage = Method.Stage;
        }

        double undercut = Method.UndercutRadius;
        double limit = Math.Min(undercut, Method.TouchingRadius);
        if (stage.Ring.Pin.Radius > NearLimit * limit)
        {
            Take(PinDiameter, Worksheet.RoundDown(2 * Backed * limit),
                $"pins of {Mm(2 * limit)} {(limit < undercut ? "touch each other" : "undercut the outline")}");
        }
    }

    private string? FitHoles()
    {
        HoleRoom room = Method.Room;
        double pin = Sheet.Choice(OutputPinDiameter) / 2 ?? room.LeastPin;
        double bore = Sheet.Choice(Bore) / 2 ?? room.LeastBore;
        (int wanted, int pins) = (Method.OutputPins, Method.OutputPins);
        (double Least, double Most) Circles()
        {
            (double least, double most) = room.Circles(pins, pin, bore);
            return (Worksheet.RoundUp(least), Worksheet.RoundDown(most));
        }

        for (; !(Circles().Least <= Circles().Most); pins--)
        {
            if (pins <= FewestOutputPins)
            {
                return $"output pins of {Mm(2 * pin)} and a bore of {Mm(2 * bore)} do not fit inside its root " +
                    $"diameter of {Mm(2 * room.RootRadius)}; " +
                    "give it more lobes, a smaller eccentricity or thinner pins";
            }
        }

        if (pins < wanted)
        {
            choices = choices with { OutputPins = pins };
            Redo(new($"There are {pins} output pins, not {wanted}: no more holes fit.", given.OutputPins is not null));
        }

        double circle = Sheet[OutputRadius], nearest = Math.Clamp(circle, Circles().Least, Circles().Most);
        if (nearest != circle)
        {
            Take(OutputRadius, nearest, $"holes for pins of {Mm(2 * pin)} would leave too thin a wall, or none, " +
                (nearest < circle ? "inside the root circle" : "to the bore or to each other"));
        }

        // The pins that fill the room leave only the least bore.
        double beside = 2 * (room.BoreRadius(nearest, 0) - bore);
        if (Sheet.Choice(OutputPinDiameter) is null && Sheet[OutputPinDiameter] > beside)
        {
            Take(OutputPinDiameter, Worksheet.RoundDown(beside), $"the bore of {Mm(2 * bore)} leaves no more room");
        }

        return null;
    }

    private string? CheckResult()
    {
        if (Sheet[Bore] <= 2 * Sheet[Eccentricity])
        {
            return $"a journal of {Mm(Sheet[Bore])} would not enclose the crank's axis; make the bore larger";
        }

        return Sheet.Steps.FirstOrDefault(step => !double.IsFinite(step.Result + step.Taken)) is { } lost
            ? $"its {lost.Name} has no finite value; check the units of what you gave"
            : CycloidLimits.Check(Method.Stage) is [var fault, ..] ? fault.Message : null;
    }

    /// <param name="causes">Other choices from which the old value may have followed.</param>
    private void Take(string step, double length, string reason, params string[] causes)
    {
        choices = choices.Taking(step, length);
        Redo(new($"The {step} is {Mm(length)}, not {Mm(Sheet[step])}: {reason}.",
            causes.Append(step).Any(given.Taken.ContainsKey)));
    }

    private void Redo(Adjustment adjustment)
    {
        adjustments.Add(adjustment);
        Method = request.Work(Method.Duty, choices);
    }
}
