namespace FemEngine.Numerics.Ode;

/// <summary>A function of time and state that passes through zero at an event.</summary>
public delegate double OdeCondition(double time, ReadOnlySpan<double> state);

/// <summary>Which way a condition passes through zero, as the integration proceeds.</summary>
public enum EventDirection
{
    /// <summary>Rising or falling.</summary>
    Either = 0,

    /// <summary>From negative to positive.</summary>
    Rising = 1,

    /// <summary>From positive to negative.</summary>
    Falling = -1,
}

/// <summary>Something that happens when a function reaches zero. A zero at the start is not an event.</summary>
/// <param name="condition">The function.</param>
public sealed class OdeEvent(OdeCondition condition)
{
    /// <summary>The function.</summary>
    public OdeCondition Condition { get; } = condition ?? throw new ArgumentNullException(nameof(condition));

    /// <summary>The crossings that count.</summary>
    public EventDirection Direction { get; init; }

    /// <summary>Whether the step ends at the event.</summary>
    public bool IsTerminal { get; init; }
}

/// <summary>An event that happened.</summary>
public readonly struct OdeCrossing
{
    internal OdeCrossing(int index, double time, EventDirection direction) =>
        (Index, Time, Direction) = (index, time, direction);

    /// <summary>The event's place in <see cref="OdeSystem.Events"/>.</summary>
    public int Index { get; }

    /// <summary>The first time, to round-off, at which the condition had reached or passed zero.</summary>
    public double Time { get; }

    /// <summary>Rising or falling.</summary>
    public EventDirection Direction { get; }
}
