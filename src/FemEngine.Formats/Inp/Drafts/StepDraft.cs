using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Drafts;

internal enum Procedure
{
    Static,
    Frequency,
    Buckle,
    SteadyHeat,
    TransientHeat,

    /// <summary>Steady conduction, then equilibrium at the temperatures that it gives.</summary>
    SteadyHeatThenStatic,

    /// <summary>One that has been refused.</summary>
    Refused,
}

/// <summary>Where Abaqus's *NODE OUTPUT and *ELEMENT OUTPUT go.</summary>
internal enum OutputMode
{
    Field,
    History,
    Off,
}

/// <summary>The step between *STEP and *END STEP.</summary>
internal sealed class StepDraft(InputPlace place)
{
    private readonly HashSet<string> families = [];

    public InputPlace Place => place;

    public Procedure? Procedure { get; set; }

    public double Period { get; set; } = 1;

    public Increments Increments { get; set; } = new(1, 1, 1);

    public FrequencyStep? Modes { get; set; }

    public int BucklingCount { get; set; }

    /// <summary>The dofs that Abaqus's LOAD CASE=2 holds in the buckling modes.</summary>
    public HashSet<Dof> HeldInModes { get; } = [];

    /// <summary>None for the procedure's default.</summary>
    public bool? Ramps { get; set; }

    public bool IsPerturbation { get; set; }

    /// <summary>Whether the loads of earlier steps do not act in it.</summary>
    public bool StandsApart => IsPerturbation || Procedure == Drafts.Procedure.Buckle;

    public bool FindsModes => Procedure is Drafts.Procedure.Frequency or Drafts.Procedure.Buckle;

    /// <summary>The total time at its start, if that is not where the last step ended.</summary>
    public double? StartTime { get; set; }

    public OutputMode OutputMode { get; set; }

    /// <summary>Puts back the loads and supports of the step before, as Abaqus does after a perturbation.</summary>
    public Action? Restore { get; set; }

    /// <summary>Its last card that changes a contact pair.</summary>
    public Card? ContactChange { get; set; }

    /// <summary>By keyword, where its first card with any loads stands.</summary>
    public Dictionary<string, InputPlace> LoadCards { get; } = [];

    /// <summary>Notes a card, and says whether it is this step's first of its family.</summary>
    public bool Begins(string family) => families.Add(family);
}
