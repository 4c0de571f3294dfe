using FemEngine.Analysis.Model;

namespace FemEngine.Analysis.Steps;

/// <summary>One stage of an analysis. It lists everything that acts in it, whether new or carried over.</summary>
internal abstract record Step
{
    /// <summary>Those on dofs that the procedure does not have, such as a solid's turns, are passed over.</summary>
    public IReadOnlyList<Support> Supports { get; init; } = [];

    public double Period { get; init; } = 1;

    /// <summary>The total time at its start. None for where the last step ended.</summary>
    public double? StartTime { get; init; }

    /// <summary>By the pair's name, the laws that stand in this step in place of the model's.</summary>
    public IReadOnlyDictionary<string, ContactLaw> ContactLaws { get; init; } = new Dictionary<string, ContactLaw>();
}

/// <summary>Equilibrium. A linear model is solved once, under the loads at the end of the period.</summary>
internal sealed record StaticStep : Step
{
    public IReadOnlyList<PointLoad> PointLoads { get; init; } = [];

    public IReadOnlyList<SurfaceLoad> SurfaceLoads { get; init; } = [];

    public IReadOnlyList<BodyLoad> BodyLoads { get; init; } = [];

    /// <summary>By node. None for those that the last step left, or else the initial ones.</summary>
    public double[]? Temperatures { get; init; }

    /// <summary>The nodes whose temperatures do not change evenly from their last values to their new ones.</summary>
    public IReadOnlyDictionary<int, Magnitude> TemperatureHistories { get; init; } = new Dictionary<int, Magnitude>();

    /// <summary>Whether equilibrium is sought on the deformed model, with pressures that follow it.</summary>
    public bool IsLargeDisplacement { get; init; }

    /// <summary>Of a nonlinear step. None to try it in one, and cut back as needed.</summary>
    public Increments? Increments { get; init; }

    /// <summary>
    /// Whether it is the linear answer, about the end of the last static step, to its own loads and support values
    /// alone. It leaves the model's state as it was.
    /// </summary>
    public bool IsPerturbation { get; init; }
}

/// <summary>The lowest factors on some loads at which the model buckles, and the shapes in which it does.</summary>
/// <param name="Loading">The supports, loads and temperatures that the factors multiply.</param>
internal sealed record BuckleStep(int Count, StaticStep Loading) : Step
{
    /// <summary>Whether the loads of the last static step act as well, without a factor.</summary>
    public bool IsPreloaded { get; init; }
}

/// <summary>
/// The lowest natural modes within a band, in cycles for each unit of time. Supports hold their dofs still.
/// </summary>
internal sealed record FrequencyStep(int Count, double Lowest = 0, double Highest = double.PositiveInfinity) : Step
{
    /// <summary>
    /// Whether the materials are at the initial temperatures, rather than those that the last step left.
    /// </summary>
    public bool AtInitialTemperatures { get; init; }

    /// <summary>Whether the modes are about the end of the last static step, and stiffened by its stresses.</summary>
    public bool IsPreloaded { get; init; }
}

/// <summary>Heat conduction, from the temperatures that the last step left.</summary>
/// <param name="Transient">None for the steady state under the loads at the end of the period.</param>
internal sealed record HeatStep(Increments? Transient = null) : Step
{
    /// <summary>Heat flows into nodes, on <see cref="Dof.Temperature"/>.</summary>
    public IReadOnlyList<PointLoad> PointFluxes { get; init; } = [];

    public IReadOnlyList<SurfaceFlux> SurfaceFluxes { get; init; } = [];

    public IReadOnlyList<HeatSource> Sources { get; init; } = [];

    public IReadOnlyList<Film> Films { get; init; } = [];

    public IReadOnlyList<Radiation> Radiation { get; init; } = [];
}
