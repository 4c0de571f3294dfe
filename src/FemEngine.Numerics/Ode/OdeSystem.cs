namespace FemEngine.Numerics.Ode;

/// <summary>Writes every component of f(t, y) to <paramref name="rate"/>.</summary>
public delegate void OdeDerivative(double time, ReadOnlySpan<double> state, Span<double> rate);

/// <summary>Sets the entries of df/dy, which are all zero on entry.</summary>
public delegate void OdeJacobian(double time, ReadOnlySpan<double> state, JacobianMatrix jacobian);

/// <summary>The equations M dy/dt = f(t, y), and the events to watch for.</summary>
/// <param name="derivative">f(t, y).</param>
public sealed class OdeSystem(OdeDerivative derivative)
{
    /// <summary>f(t, y).</summary>
    public OdeDerivative Derivative { get; } = derivative ?? throw new ArgumentNullException(nameof(derivative));

    /// <summary>df/dy, for <see cref="Radau"/>. Without it, finite differences are taken.</summary>
    public OdeJacobian? Jacobian { get; init; }

    /// <summary>
    /// Where df/dy can differ from zero, in any order, repeats allowed; the diagonal is always included. With it,
    /// <see cref="Radau"/> uses sparse matrices.
    /// </summary>
    public IReadOnlyList<(int Row, int Column)>? Sparsity { get; init => field = value is null ? null : [.. value]; }

    /// <summary>
    /// The entries of a constant M, for <see cref="Radau"/> only; repeats are summed. M may be singular if the
    /// equations have index 1. Without it, M is the identity.
    /// </summary>
    public IReadOnlyList<(int Row, int Column, double Value)>? MassMatrix
    {
        get;
        init => field = value is null ? null : [.. value];
    }

    /// <summary>The functions whose changes of sign are located.</summary>
    public IReadOnlyList<OdeEvent> Events { get; init => field = [.. value]; } = [];
}
