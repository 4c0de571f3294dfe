using FemEngine.Analysis.Materials;
using FemEngine.Machines.Materials;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Solids.Design;

internal enum SolidForm
{
    PlaneStress,
    PlaneStrain,

    /// <summary>A ring about y, drawn at x >= 0.</summary>
    Axisymmetric,

    /// <summary>The outlines swept along +z.</summary>
    Extruded,

    /// <summary>The outlines swept about y.</summary>
    Revolved,

    /// <summary>Solid cells from a file.</summary>
    Spatial,
}

internal enum SolidAnalysisKind
{
    Static,
    Heat,
    Frequency,
    Buckling,
}

/// <summary>Parts, what acts on them and what is asked, in mm, N, tonnes, seconds and degrees Celsius.</summary>
internal sealed record SolidDesign(SolidForm Form, SolidAnalysisKind Analysis, IReadOnlyList<SolidPart> Parts)
{
    /// <summary>Of a plane model, or the length of an extruded one.</summary>
    public double Thickness { get; init; } = 1;

    /// <summary>Of a revolved model.</summary>
    public double Angle { get; init; } = Math.Tau;

    public MeshPlan Mesh { get; init; } = new();

    public IReadOnlyList<SolidSupport> Supports { get; init; } = [];

    public IReadOnlyList<SolidLoad> Loads { get; init; } = [];

    public IReadOnlyList<SolidContact> Contacts { get; init; } = [];

    /// <summary>None for a single loading.</summary>
    public IReadOnlyList<SolidStep> Steps { get; init; } = [];

    public bool IsLargeDisplacement { get; init; }

    /// <summary>The least number in each step; none for the usual one.</summary>
    public int? Increments { get; init; }

    public IReadOnlyList<HeatCondition> Heat { get; init; } = [];

    /// <summary>None for the steady state.</summary>
    public Transient? Transient { get; init; }

    public int Modes { get; init; }

    public IReadOnlyList<Probe> Probes { get; init; } = [];

    /// <summary>None for the usual one.</summary>
    public double? Accuracy { get; init; }

    public int Dimension => Form <= SolidForm.Axisymmetric ? 2 : 3;

    public bool TurnsAboutY => Form is SolidForm.Axisymmetric or SolidForm.Revolved;

    /// <summary>
    /// The direction that radii are measured from, and that a part spins about unless told otherwise.
    /// </summary>
    public Point3 Axis => Point3.Axis(TurnsAboutY ? 1 : 2);

    /// <summary>Whether the mesh is made again, finer, until it meets the accuracy.</summary>
    public bool IsAdaptive => Dimension == 2 && Mesh.Imported is null && Mesh.MaxPasses > 1;

    /// <summary>The relative error above which a result has not converged.</summary>
    public double Tolerance => Accuracy ?? (IsAdaptive ? 0.02 : 0.05);

    /// <summary>The steps, or else one that adds nothing to the design's own supports and loads.</summary>
    public IReadOnlyList<SolidStep> Stages => Steps.Count > 0 ? Steps : [new("1", [], [], null)];

    public IEnumerable<SolidSupport> AllSupports => Supports.Concat(Steps.SelectMany(step => step.Supports));

    public IEnumerable<SolidLoad> AllLoads => Loads.Concat(Steps.SelectMany(step => step.Loads));

    public IEnumerable<SolidPart> ElasticParts => Parts.Where(part => !part.Material.IsRigid);

    /// <summary>Whether anything could stress the parts. Those in contact may be drawn overlapping.</summary>
    public bool IsLoaded => AllLoads.Any() || Contacts.Count > 0 || Parts.Any(part => part.InitialStress is not null)
        || AllSupports.SelectMany(support => support.Movements).Any(held => held.Value is not (null or 0));

    /// <summary>Whether there are static steps, alone or before the modes.</summary>
    public bool FindsStress => Analysis is SolidAnalysisKind.Static or SolidAnalysisKind.Buckling
        || (Analysis == SolidAnalysisKind.Frequency && IsLoaded);

    public bool MayYield => Parts.Any(part => part.Material.Hardening is not null);

    public bool IsNonlinear => IsLargeDisplacement || Contacts.Count > 0 || MayYield;

    /// <summary>
    /// Whether refinement can tell a singularity by its rising stress. Yielding caps the stress, and hides the rise.
    /// </summary>
    public bool TriesSingularities => IsAdaptive && !MayYield;

    /// <summary>Every place that a support, a load, a contact or a heat condition picks.</summary>
    public IEnumerable<Selector> Selectors => AllSupports.Select(support => support.At)
        .Concat(AllLoads.OfType<PlacedLoad>().Select(load => load.At))
        .Concat(Contacts.SelectMany(contact => new[] { contact.First.At, contact.Second.At }))
        .Concat(Heat.OfType<SurfaceHeat>().Select(condition => condition.At));

    /// <summary>Whether two parts meet in a contact, and so are not bonded.</summary>
    public bool Separates(string part, string other) => Contacts.Any(contact => contact.Separates(part, other));

    /// <summary>A point as a deck of this dimension writes it.</summary>
    public string Describe(Point3 point) =>
        $"({string.Join(", ", Enumerable.Range(0, Dimension).Select(axis => Wording.Coordinate(point[axis])))}) mm";
}

/// <param name="Regions">None if the part is in a mesh file.</param>
/// <param name="Thickness">In place of the model's, in plane stress.</param>
internal sealed record SolidPart(
    string Name, PartMaterial Material, IReadOnlyList<Region> Regions, double? Thickness = null)
{
    /// <summary>The uniform stress that it has as drawn.</summary>
    public SymmetricTensor? InitialStress { get; init; }

    public string Key => $"parts.{Name}";
}

/// <param name="Key">Where a deck gives it, as in every record of a design.</param>
/// <param name="Part">None for any part that is there.</param>
internal sealed record Probe(string Key, string Name, Point3 At, string? Part = null);

internal sealed record Transient(double Duration, double InitialTemperature);
