using FemEngine.Analysis.Results;
using FemEngine.Machines.Solids.Design;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>The warnings that yielding, contact and buckling earn.</summary>
internal sealed class NonlinearWarnings(SolidResult result)
{
    // Below this factor, a column's first bow grows by more than half under its load.
    private const double AmpleFactor = 3;

    private SolidDesign Design => result.Design;

    public IEnumerable<Warning> All() => result.Peaks.Where(peak => peak.Yielding is not null).Select(Yielding)
        .Concat(result.Contacts.Select(Contact)).Concat(Intrusions.Of(result.Solution).Select(Intruding))
        .Append(Buckling()).OfType<Warning>();

    private Warning Intruding(Intrusion place) => new(Warning.ContactMissed,
        $"The {place.Part} passes {Wording.Millimetres(place.Depth)} into the {place.Other} at "
        + $"{Design.Describe(place.Location)}, where no contact names both faces. Add them to one.");

    private Warning? Yielding(PartPeak peak) => Wording.Flow(
        peak.Part.Material, peak.Part.Name, $"at {Design.Describe(peak.Location)}", peak.Yielding!.Strain)
            .FirstOrDefault();

    private Warning? Contact(ContactPeak peak) =>
        !peak.IsEverPaired
            ? new(Warning.ContactMissed, $"The surfaces of {peak.Name} never face each other, so nothing keeps the "
                + $"parts apart. Check {peak.Contact.Contact.Key}.between.")
        : !peak.IsResolved
            ? new(Warning.ContactUnresolved, FormattableString.Invariant(
                $"The mesh has about {peak.Depth} edges across half of the patch of {peak.Name}, and needs ")
                + $"{ContactPeak.LeastDepth}. Its pressure and the stresses beside it may be far too low; its force "
                + $"is more reliable. {SolidWarnings.Advice(result)}")
        : null;

    private Warning? Buckling() => result.Solution.BucklingFactor switch
    {
        <= 1 and var factor => new(Warning.Buckles,
            $"The parts buckle at {Warning.Figure(factor, 3)} times the load. The stresses are those of the shape as "
            + "drawn, which they cannot keep."),
        < AmpleFactor and var factor => new(Warning.NearBuckling,
            $"Perfect parts buckle at {Warning.Figure(factor, 3)} times the load, and real ones, which are never "
            + "quite straight, bend much further than the stresses show. Draw the imperfection, and solve with "
            + "'large_displacement: true'."),
        _ => null,
    };
}
