namespace FemEngine.Numerics.Ode;

/// <summary>The last two values of each condition, which with a third show where it may have dipped unseen.</summary>
internal sealed class ConditionTrend(int count)
{
    private double[] earlier = new double[count];
    private double[] last = new double[count];
    private double earlierTime = double.NaN;
    private double lastTime = double.NaN;

    public void Clear() => lastTime = double.NaN;

    public void Add(double time, ReadOnlySpan<double> values)
    {
        (earlier, last, earlierTime, lastTime) = (last, earlier, lastTime, time);
        values.CopyTo(last);
    }

    /// <summary>
    /// The first time, between the last values and these, at which a condition's parabola turns back near or past zero.
    /// </summary>
    /// <param name="sides">The signs of the last values.</param>
    public double? FirstDip(double time, ReadOnlySpan<double> values, ReadOnlySpan<int> sides)
    {
        // g = last + slope s + bend s^2, where s is -back at the earlier values and 1 at the new ones.
        (double back, double first) = ((lastTime - earlierTime) / (time - lastTime), 1);
        for (int i = 0; i < values.Length; i++)
        {
            double change = values[i] - last[i];
            double bend = (change - (last[i] - earlier[i]) / back) / (1 + back);
            double turn = (bend - change) / (2 * bend);

            // The parabola is only an estimate, so its dip is taken twice as deep.
            if (sides[i] * bend > 0 && turn is > 0.01 and < 0.99 && sides[i] * (last[i] - 2 * bend * turn * turn) < 0)
            {
                first = Math.Min(first, turn);
            }
        }

        double dip = lastTime + first * (time - lastTime);
        return first < 1 && dip != lastTime && dip != time ? dip : null;
    }
}
