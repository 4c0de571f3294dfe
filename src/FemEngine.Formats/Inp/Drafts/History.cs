using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Formats.Inp.Syntax;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>A face that cards of one family load. OP=NEW removes only its own family's loads.</summary>
internal readonly record struct LoadedFace(string Family, Facet Facet);

/// <summary>A load with a direction, on a named set or surface.</summary>
/// <param name="Label">Such as GRAV or TRVEC.</param>
/// <param name="Direction">A unit vector; for a centrifugal load, along the axis.</param>
/// <param name="Origin">A point on that axis.</param>
internal sealed record DirectedLoad(
    string Family, string Target, string Label, Point3 Direction, Point3 Origin = default)
{
    public CoordinateSystem? Orientation { get; init; }
}

/// <summary>The steps read so far, and everything that one step hands to the next.</summary>
internal sealed class History
{
    public List<InpStep> Steps { get; } = [];

    public StepDraft? OpenStep { get; set; }

    public double TotalTime { get; set; }

    /// <summary>Whether an earlier step has loaded or warmed the model.</summary>
    public bool IsPreloaded { get; set; }

    /// <summary>Whether NLGEOM is on. It stays so until a step turns it off.</summary>
    public bool IsLargeDisplacement { get; set; }

    /// <summary>Whether conduction has left temperatures, which are unknown until it is solved.</summary>
    public bool HasSolvedTemperatures { get; set; }

    /// <summary>Whether <see cref="IsolateLoads"/> has ended any since the last general static step.</summary>
    public bool HasEndedLoads { get; set; }

    public bool HasConducted { get; private set; }

    /// <summary>Whether any step has left the initial temperatures.</summary>
    public bool HasChangedTemperatures { get; private set; }

    /// <summary>How many dofs, faces, cells and nodes have a load or a support.</summary>
    public long CarriedCount => Ledgers.Sum(ledger => (long)ledger.Count);

    public Ledger<Dof> Supports { get; } = new();

    /// <summary>What each held dof's reaction is reported under, and whether it stays where it was.</summary>
    public Dictionary<Dof, (string Name, bool IsFixed)> SupportNames { get; } = [];

    /// <summary>Forces, moments and heat flows.</summary>
    public Ledger<Dof> PointLoads { get; } = new();

    public Ledger<LoadedFace> Pressures { get; } = new();

    public Ledger<DirectedLoad> BodyLoads { get; } = new();

    public Ledger<DirectedLoad> Tractions { get; } = new();

    /// <summary>What each <see cref="DirectedLoad.Target"/> stands for.</summary>
    public Dictionary<string, CellId[]> LoadedCells { get; } = [];

    public Dictionary<string, Facet[]> LoadedSurfaces { get; } = [];

    /// <summary>By node.</summary>
    public Ledger<int> Temperatures { get; } = new();

    public Ledger<LoadedFace> Fluxes { get; } = new();

    public Ledger<(string Family, CellId Cell)> Sources { get; } = new();

    public Exchange Films { get; } = new();

    public Exchange Radiation { get; } = new();

    public OutputDraft Output { get; } = new();

    private ILedger[] Ledgers =>
    [
        Supports, PointLoads, Pressures, BodyLoads, Tractions, Temperatures, Fluxes, Sources,
        Films.Sinks, Films.Coefficients, Radiation.Sinks, Radiation.Coefficients,
    ];

    public StepDraft StepOf(Card card) =>
        OpenStep ?? throw card.Error($"{card.Title} belongs in a step; put it between *STEP and *END STEP");

    public void Add(InpStep step)
    {
        Steps.Add(step);
        HasConducted |= step.Step is HeatStep;
        HasChangedTemperatures |= step.Step is HeatStep or StaticStep { Temperatures: not null };
    }

    public void EndStep(StepClock clock) => Array.ForEach(Ledgers, ledger => ledger.EndStep(clock));

    /// <summary>Ends the loads of earlier steps, as a perturbation or a buckling step does.</summary>
    /// <returns>What makes the next step's loads ramp from those that were ended.</returns>
    public Action IsolateLoads()
    {
        HasEndedLoads |= PointLoads.HasEarlier || Pressures.HasEarlier || BodyLoads.HasEarlier || Tractions.HasEarlier
            || Temperatures.HasEarlier;
        return PointLoads.Isolate() + Pressures.Isolate() + BodyLoads.Isolate() + Tractions.Isolate()
            + Temperatures.Isolate();
    }

    /// <summary>Returns what puts the loads and supports back as they are now.</summary>
    public Action Mark()
    {
        (var names, bool wereSolved) = (SupportNames.ToList(), HasSolvedTemperatures);
        return Ledgers.Select(ledger => ledger.Mark()).Aggregate((first, next) => first + next) + (() =>
        {
            names.ForEach(pair => SupportNames[pair.Key] = pair.Value);
            HasSolvedTemperatures = wereSolved;
        });
    }
}
