using FemEngine.Machines.Solids.Design;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>The last mesh's solution, and how far it can be believed.</summary>
/// <param name="Passes">How many meshes were solved.</param>
/// <param name="Undecided">Places not yet shown to be either singular or settled.</param>
internal sealed record SolidResult(Pass Last, ErrorEstimates Errors, int Passes, IReadOnlyList<Point3> Undecided)
{
    public IReadOnlyList<Estimate> Estimates { get; } = Errors.All();

    public SolidSolution Solution => Last.Solution;

    public SolidDesign Design => Solution.Solid.Design;

    public IEnumerable<Estimate> Unmet => Estimates.Where(estimate => !(estimate.Error <= Design.Tolerance));

    /// <summary>None if some result has no estimate, or none that can be believed.</summary>
    public double? GreatestError =>
        Errors.Thin.Count == 0 && !Unresolved.Any() && Estimates.All(estimate => estimate.Error is not null)
            ? Estimates.Max(estimate => estimate.Error)
            : null;

    public bool IsConverged => Undecided.Count == 0 && Errors.Thin.Count == 0 && !Unmet.Any() && !Unresolved.Any();

    public IReadOnlyList<ContactPeak> Contacts => Last.Survey?.Contacts ?? [];

    public IEnumerable<ContactPeak> Unresolved => Contacts.Where(contact => !contact.IsResolved);

    /// <summary>None unless the analysis finds stresses.</summary>
    public IReadOnlyList<PartPeak> Peaks => Last.Survey?.Peaks ?? [];

    /// <summary>The most stressed first, within each part and cause.</summary>
    public IEnumerable<Singularity[]> Singularities => (Last.Survey?.Zones.All ?? [])
        .Where(each => each.Cause != SingularCause.PressureEnd)
        .OrderByDescending(each => each.Stress).GroupBy(each => (each.Part, each.Cause))
        .Select(group => group.ToArray());

    /// <summary>Of the stress, or of the plastic strain if there is any. None if the part is one cell thick.</summary>
    public double? KnownError(PartPeak peak) => Errors.Thin.ContainsKey(peak.Part.Name) ? null
        : peak.Yielding is null ? Errors.PeakError(peak)
        : Errors.PlasticError(peak);

    /// <summary>None if its patch is not resolved, or it is tied.</summary>
    public double? KnownError(ContactPeak peak) =>
        peak is { IsResolved: true, IsAllSingular: false, Contact.Pair.Law.IsTied: false }
            ? Errors.PressureError(peak)
            : null;

    /// <summary>
    /// How far below yield a peak must be. Its error is a mean over a cell, and may be twice that at a node unless a
    /// second mesh has confirmed it.
    /// </summary>
    public double Margin(PartPeak peak) => (Passes > 1 ? 1 : 2) * Errors.PeakError(peak);

    /// <summary>Whether a part's peak leaves out a singularity, its own or a neighbour's.</summary>
    public bool IsBesideSingularity(PartPeak peak)
    {
        var zones = new SingularZones([.. Singularities.SelectMany(group => group)]);
        Mesh mesh = Solution.Solid.Mesh;
        return Solution.Solid.BlocksOf(peak.Part.Name).SelectMany(block => mesh.Blocks[block].Connectivity)
            .Any(node => !zones.IsClear(mesh.Location(node)));
    }
}
