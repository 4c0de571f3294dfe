using System.Runtime.CompilerServices;
using FemEngine.Numerics.Ode;

namespace FemEngine.Machines.Drives.Motion;

/// <summary>
/// Follows a run on the dense output of each step: its extremes, its flows of energy and its history.
/// </summary>
internal sealed class Recorder
{
    private const double RunUpShare = 0.95;

    private static readonly int FlowCount = Enum.GetValues<Flow>().Length;

    private readonly DriveEquations equations;
    private readonly int rotorSpeed;
    private readonly double runUpSpeed, lookBack;
    private readonly bool[] isLinear;
    private readonly double[] state, reading, power = new double[FlowCount];

    // The channels and the powers at each of Lobatto's points in the last step.
    private readonly double[][] samples, powers;
    private double lastEnd = double.NaN;
    private int row;

    /// <param name="times">At which to keep every channel; they rise.</param>
    public Recorder(Drive drive, DriveEquations equations, double[] times)
    {
        int count = Channels.Count(drive);
        (this.equations, Times, lookBack) = (equations, times, drive.LookBack);
        (rotorSpeed, runUpSpeed) = (Channels.Speed(drive.Rotor), RunUpShare * drive.Motor.FullSpeed);
        (state, reading) = (new double[equations.Size], new double[count]);
        (samples, powers, History) =
            (Rows(Quartic.Points, count), Rows(Quartic.Points, FlowCount), Rows(count, times.Length));
        Greatest = [.. Enumerable.Repeat(new Extreme(double.NegativeInfinity, 0), count)];
        Least = [.. Enumerable.Repeat(new Extreme(double.PositiveInfinity, 0), count)];
        isLinear =
        [
            .. new bool[Channels.FirstSpeed], .. drive.Masses.Select(_ => true),
            .. drive.Links.Select(link => link is { IsRigid: false, Backlash: 0, SlipTorque: null }),
        ];
    }

    public double[] Times { get; }

    /// <summary>By channel, and then by time.</summary>
    public double[][] History { get; }

    /// <summary>Every channel at <see cref="Drive.LookBack"/>.</summary>
    public double[] Earlier { get; private set; } = [];

    public Extreme[] Greatest { get; }

    public Extreme[] Least { get; }

    public double[] Energies { get; } = new double[FlowCount];

    public double? RunUpTime { get; private set; }

    /// <summary>The modes have changed, so the last step's end no longer gives the next one's start.</summary>
    public void Break() => lastEnd = double.NaN;

    public void Follow(OdeIntegrator step)
    {
        Sample(step);
        SeekExtremes(step);
        if (RunUpTime is null && Greatest[rotorSpeed].Value >= runUpSpeed)
        {
            RunUpTime = FindRunUp(step);
        }

        if (Earlier.Length == 0 && step.Time >= lookBack)
        {
            Earlier = [.. Read(step, lookBack, reading, power)];
        }

        for (; row < Times.Length && Times[row] <= step.Time; row++)
        {
            Read(step, Times[row], reading, power);
            for (int channel = 0; channel < reading.Length; channel++)
            {
                History[channel][row] = reading[channel];
            }
        }
    }

    private static double[][] Rows(int count, int length) =>
        [.. Enumerable.Range(0, count).Select(_ => new double[length])];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double TimeAt(OdeIntegrator step, double place) =>
        place == 1 ? step.Time : step.PreviousTime + (place + 1) / 2 * (step.Time - step.PreviousTime);

    private void SeekExtremes(OdeIntegrator step)
    {
        double[] first = samples[0], second = samples[1], third = samples[2], fourth = samples[3], fifth = samples[4];
        for (int channel = 0; channel < first.Length; channel++)
        {
            double a = first[channel], b = second[channel], c = third[channel], d = fourth[channel], e = fifth[channel];
            double high = double.MaxNative(double.MaxNative(double.MaxNative(a, b), double.MaxNative(c, d)), e);
            double low = double.MinNative(double.MinNative(double.MinNative(a, b), double.MinNative(c, d)), e);

            // A quartic passes its values at these points by less than a third of their range.
            double reach = (high - low) * (1.0 / 3);
            if (high + reach > Greatest[channel].Value)
            {
                Seek(step, channel, [a, b, c, d, e], 1, ref Greatest[channel]);
            }

            if (low - reach < Least[channel].Value)
            {
                Seek(step, channel, [-a, -b, -c, -d, -e], -1, ref Least[channel]);
            }
        }
    }

    private double FindRunUp(OdeIntegrator step) => Bisection.Boundary(
        step.PreviousTime, Greatest[rotorSpeed].Time, time =>
            Read(step, time, reading, power)[rotorSpeed] < runUpSpeed);

    private double[] Read(OdeIntegrator step, double time, double[] channels, double[] flows)
    {
        step.Interpolate(time, state);
        equations.Read(time, state, channels, flows);
        return channels;
    }

    private void Sample(OdeIntegrator step)
    {
        (samples[0], samples[^1], powers[0], powers[^1]) = (samples[^1], samples[0], powers[^1], powers[0]);
        for (int point = 0; point < Quartic.Points; point++)
        {
            if (point > 0 || lastEnd != step.PreviousTime)
            {
                Read(step, TimeAt(step, Quartic.Places[point]), samples[point], powers[point]);
            }

            double weight = Quartic.Weights[point] * (step.Time - step.PreviousTime);
            for (int flow = 0; flow < Energies.Length; flow++)
            {
                Energies[flow] += weight * powers[point][flow];
            }
        }

        lastEnd = step.Time;
    }

    // A channel that is linear in the state is itself a quartic. Any other is read afresh at the quartic's summit.
    private void Seek(OdeIntegrator step, int channel, ReadOnlySpan<double> raised, int sign, ref Extreme record)
    {
        int best = 0;
        for (int point = 1; point < raised.Length; point++)
        {
            best = raised[point] > raised[best] ? point : best;
        }

        var quartic = new Quartic(raised);
        (double place, double height) = (Quartic.Places[best], raised[best]);
        double summit = quartic.Summit(place);
        if (summit != place && quartic[summit] > Math.Max(height, sign * record.Value))
        {
            double there = isLinear[channel]
                ? quartic[summit]
                : sign * Read(step, TimeAt(step, summit), reading, power)[channel];
            (place, height) = there > height ? (summit, there) : (place, height);
        }

        if (height > sign * record.Value)
        {
            record = new(sign * height, TimeAt(step, place));
        }
    }
}
