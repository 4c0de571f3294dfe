using System.Runtime.InteropServices;

namespace FemEngine.Numerics.Ode;

/// <summary>Finds the events of a step on its dense output, in order of time.</summary>
internal sealed class EventLocator(OdeEvent[] events, int size)
{
    private const int FirstQuarter = 4;

    private readonly List<OdeCrossing> crossings = new(Fractions.Length * events.Length);
    private readonly double[] state = new double[size];
    private readonly double[] values = new double[events.Length];
    private readonly ConditionTrend trend = new(events.Length);

    // The sign of each condition at the time searched so far; zero while it sits on its threshold.
    private readonly int[] sides = new int[events.Length];

    // How far from zero round-off left each condition at its last root, and when that was.
    private readonly double[] noise = new double[events.Length];
    private readonly double[] rootTimes = new double[events.Length];
    private int firstCheck;

    public ReadOnlySpan<OdeCrossing> Crossings => CollectionsMarshal.AsSpan(crossings);

    // Each quarter of a step is searched, since two crossings between checks would cancel. The earlier fractions show
    // to which side a condition leaves its threshold, in case it comes back within the first quarter, and the last
    // of them starts the trend.
    private static ReadOnlySpan<double> Fractions => [1e-9, 1e-6, 1e-3, 0.03, 0.25, 0.5, 0.75, 1];

    public void Clear() => crossings.Clear();

    public void Begin(double time, ReadOnlySpan<double> start)
    {
        EvaluateAll(time, start);
        for (int i = 0; i < events.Length; i++)
        {
            noise[i] = rootTimes[i] == time ? noise[i] : 0;
            sides[i] = Math.Abs(values[i]) > noise[i] ? Math.Sign(values[i]) : 0;
        }

        firstCheck = sides.AsSpan().Contains(0) ? 0 : FirstQuarter - 1;
        trend.Clear();
        trend.Add(time, values);
    }

    /// <param name="endState">Overwritten with the state at a terminal event.</param>
    /// <returns>The time of the terminal event, if there is one.</returns>
    public double? Search(StepPolynomial step, double end, Span<double> endState)
    {
        double from = step.Start;
        for (int check = firstCheck; check < Fractions.Length; check++)
        {
            double to = check == Fractions.Length - 1 ? end : step.Start + Fractions[check] * step.Length;
            for (double goal = to; from != to; goal = from == goal ? to : goal)
            {
                MoveTo(step, goal, end, endState);
                if (check >= FirstQuarter && goal == to && trend.FirstDip(to, values, sides) is double dip)
                {
                    MoveTo(step, goal = dip, end, endState);
                }

                from = FirstCrossing(step, from, goal, end, endState);
                trend.Add(from, values);
                if (Record(from, heedsNoise: check < FirstQuarter))
                {
                    state.CopyTo(endState);
                    return from;
                }
            }
        }

        firstCheck = FirstQuarter;
        return null;
    }

    private void MoveTo(StepPolynomial step, double time, double end, Span<double> endState)
    {
        if (time == end)
        {
            endState.CopyTo(state);
        }
        else
        {
            step.Evaluate(time, state);
        }

        EvaluateAll(time, state);
    }

    /// <summary>Takes the state and the conditions back from a time to the first event, if there is one.</summary>
    private double FirstCrossing(StepPolynomial step, double from, double to, double end, Span<double> endState)
    {
        for (int i = 0; i < events.Length; i++)
        {
            if (HasCrossed(i))
            {
                // An earlier root can uncover a condition that had crossed and come back, so all are looked at again.
                double root = Root(i, step, from, to);
                (i, to) = (Math.Abs(to - root) > 8 * RoundOff.Of(step.Length, to) ? -1 : i, root);
                MoveTo(step, to, end, endState);
            }
        }

        return to;
    }

    private bool HasCrossed(int i) =>
        sides[i] != 0 && sides[i] * values[i] <= 0 && (int)events[i].Direction != sides[i];

    /// <returns>Whether a terminal event is among those that have now happened.</returns>
    private bool Record(double time, bool heedsNoise)
    {
        bool stops = false;
        for (int i = 0; i < events.Length; i++)
        {
            if (HasCrossed(i))
            {
                crossings.Add(new OdeCrossing(i, time, (EventDirection)(-sides[i])));
                rootTimes[i] = time;
                stops |= events[i].IsTerminal;
            }

            bool isUndecided = heedsNoise && sides[i] == 0 && Math.Abs(values[i]) <= noise[i];
            sides[i] = isUndecided ? 0 : Math.Sign(values[i]);
        }

        return stops;
    }

    /// <summary>
    /// The Illinois form of false position, with a bisection every fourth try. Gives the bracket's far end.
    /// </summary>
    private double Root(int i, StepPolynomial step, double before, double after)
    {
        (double valueBefore, double valueAfter) = (ValueAt(i, step, before), values[i]);
        (double weightBefore, double weightAfter, int lastMoved) = (Math.Abs(valueBefore), Math.Abs(valueAfter), 0);
        double tolerance = RoundOff.Of(step.Length, Math.Max(Math.Abs(before), Math.Abs(after)));
        double leastJump = (weightBefore + weightAfter) * Math.Max(0.01, 1e4 * tolerance / Math.Abs(after - before));
        for (int tries = 1; Math.Abs(after - before) > 2 * tolerance; tries++)
        {
            double margin = tolerance / Math.Abs(after - before);
            double share = weightBefore / (weightBefore + weightAfter);
            share = tries % 4 == 0 || double.IsNaN(share) ? 0.5 : Math.Clamp(share, margin, 1 - margin);
            double time = before + share * (after - before);
            double value = ValueAt(i, step, time);
            if (sides[i] * value > 0)
            {
                (before, valueBefore, weightBefore) = (time, value, Math.Abs(value));
                (weightAfter, lastMoved) = (lastMoved < 0 ? weightAfter / 2 : weightAfter, -1);
            }
            else
            {
                (after, valueAfter, weightAfter) = (time, value, Math.Abs(value));
                (weightBefore, lastMoved) = (lastMoved > 0 ? weightBefore / 2 : weightBefore, 1);
            }
        }

        // A condition that jumps through zero is clear of it on both sides.
        double gap = Math.Abs(valueAfter - valueBefore);
        noise[i] = gap < leastJump ? 4 * gap : 0;
        return after;
    }

    private double ValueAt(int i, StepPolynomial step, double time)
    {
        step.Evaluate(time, state);
        return events[i].Condition(time, state);
    }

    private void EvaluateAll(double time, ReadOnlySpan<double> at)
    {
        for (int i = 0; i < events.Length; i++)
        {
            values[i] = events[i].Condition(time, at);
            if (double.IsNaN(values[i]))
            {
                throw new OdeException(OdeFailure.NotFinite, time);
            }
        }
    }
}
