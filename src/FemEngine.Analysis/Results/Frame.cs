namespace FemEngine.Analysis.Results;

/// <summary>One solved state of an analysis: the end of an increment, or a natural mode.</summary>
/// <param name="Step">Counted from 0.</param>
/// <param name="Increment">Counted from 1 within its step; for a mode, its number.</param>
/// <param name="StepTime">Since the step began.</param>
internal sealed record Frame(int Step, int Increment, double StepTime, bool EndsStep)
{
    /// <summary>Since the analysis began. A frequency or buckling step takes no time.</summary>
    public double TotalTime { get; init; }

    public int Iterations { get; init; } = 1;

    public SolverReport Solver { get; init; } = SolverReport.Direct;

    /// <summary>In a static step the solution, and in a frequency step the mode's shape, of unit modal mass.</summary>
    public Deformation? Deformation { get; init; }

    public Equilibrium? Equilibrium { get; init; }

    public Mode? Mode { get; init; }

    /// <summary>In a buckling step, the factor of the mode whose shape is the deformation.</summary>
    public double? BucklingFactor { get; init; }

    public HeatState? Heat { get; init; }

    public IReadOnlyList<Warning> Warnings { get; init; } = [];
}

/// <param name="Eigenvalue">The square of the angular frequency. A rigid mode's may be a little below zero.</param>
/// <param name="Participation">For steps along x, y and z, then turns about those axes through the origin.</param>
/// <param name="TotalMass">The mass that each of those six motions moves.</param>
internal sealed record Mode(double Eigenvalue, double[] Participation, double[] TotalMass)
{
    public double Frequency => Math.Sqrt(Math.Max(Eigenvalue, 0)) / Math.Tau;
}
