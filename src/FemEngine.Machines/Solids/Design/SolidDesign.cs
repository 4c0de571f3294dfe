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

    /// <summary>Every place that a support, a load or a heat condition picks.</summary>
    public IEnumerable<Selector> Selectors => Supports.Select(support => support.At)
        .Concat(Loads.OfType<PlacedLoad>().Select(load => load.At))
        .Concat(Heat.OfType<SurfaceHeat>().Select(condition => condition.At));

    /// <summary>A point as a deck of this dimension writes it.</summary>
    public string Describe(Point3 point) =>
        $"({string.Join(", ", Enumerable.Range(0, Dimension).Select(axis => Wording.Coordinate(point[axis])))}) mm";
}

/// <param name="Regions">None if the part is in a mesh file.</param>
/// <param name="Thickness">In place of the model's, in plane stress.</param>
internal sealed record SolidPart(
    string Name, PartMaterial Material, IReadOnlyList<Region> Regions, double? Thickness = null)
{
    public string Key => $"parts.{Name}";
}

/// <param name="Key">Where a deck gives it, as in every record of a design.</param>
internal sealed record Probe(string Key, string Name, Point3 At);

internal sealed record Transient(double Duration, double InitialTemperature);
