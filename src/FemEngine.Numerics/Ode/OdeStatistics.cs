namespace FemEngine.Numerics.Ode;

/// <summary>The work that an integrator has done since it was made.</summary>
public sealed class OdeStatistics
{
    internal OdeStatistics()
    {
    }

    /// <summary>Accepted steps.</summary>
    public long Steps { get; internal set; }

    /// <summary>Steps that were tried and thrown away.</summary>
    public long RejectedSteps { get; internal set; }

    /// <summary>Calls of f, those for finite differences included.</summary>
    public long Evaluations { get; internal set; }

    /// <summary>Jacobians formed, analytically or by differences.</summary>
    public long Jacobians { get; internal set; }

    /// <summary>Times that the real and the complex matrix were factored, a pair counting once.</summary>
    public long Factorisations { get; internal set; }
}
