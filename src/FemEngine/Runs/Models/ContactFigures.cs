using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Runs.Models;

/// <summary>What the summary and the tables say of one contact pair.</summary>
/// <param name="Force">On the slave. Round an axisymmetric model, along the axis alone.</param>
internal sealed record ContactFigures(ContactResult Contact, Point3 Force)
{
    /// <summary>Where the pressure is greatest; none if the pair is open.</summary>
    public ContactState? Peak => Contact.Closed.MaxBy(state => state.Pressure);

    public double PeakShear => Contact.Closed.Select(state => state.Values.Shear.Length).DefaultIfEmpty().Max();

    /// <summary>None if the surfaces do not face each other.</summary>
    public double? LeastGap => Contact.States.Min(state => (double?)state.Gap);

    /// <summary>Of the area in contact; none if there is none.</summary>
    public double? StickingShare => Contact.Area > 0
        ? Contact.Closed.Where(state => state.Status == ContactStatus.Sticking).Sum(state => state.Area) / Contact.Area
        : null;

    public static ContactFigures[] Of(ModelResult result, Equilibrium forces) =>
    [
        .. forces.Contacts.Select(contact =>
            new ContactFigures(contact, result.About(default, new Resultant(contact.Force, default)).Force)),
    ];
}
