using FemEngine.Analysis.Materials;

namespace FemEngine.Machines.Linkages;

/// <summary>What a load depends on: the time, or the first input's angle or travel, or its speed.</summary>
internal enum LoadArgument
{
    Time,
    Position,
    Speed,
}

/// <summary>A force or a torque that is linear between the points of a table.</summary>
internal sealed class LoadCurve
{
    private readonly LoadArgument argument;
    private readonly Table table;
    private readonly double? period;

    // A jump is a ramp this wide, so that the motion can be integrated through it.
    private readonly double jumpWidth;

    /// <param name="points">Never falling. Two at one place make a jump.</param>
    /// <param name="period">No less than their span. Without one, the ends are held.</param>
    public LoadCurve(LoadArgument argument, (double At, double Value)[] points, double? period)
    {
        (this.argument, this.period) = (argument, period);
        (double At, double Value)[] all = period is { } length
            ? [.. points, (points[0].At + length, points[0].Value)]
            : points;
        double[] places = [.. all.Select(point => point.At)];
        double roundOff = 1e-14 * places.Max(Math.Abs);
        double shortest = places.Zip(places.Skip(1), (from, to) => to - from).Where(gap => gap > 100 * roundOff)
            .DefaultIfEmpty().Min();
        jumpWidth = Math.Max(1e-7 * shortest, roundOff);
        for (int i = places.Length - 2; i >= 0; i--)
        {
            places[i] = Math.Min(places[i], places[i + 1] - jumpWidth);
        }

        table = new Table(places, [.. all.Select(point => new[] { point.Value })]);
    }

    public int Rows => table.Arguments.Length;

    public static LoadCurve Constant(double value) => new(LoadArgument.Time, [(0, value)], null);

    public double At(double time, Kinematics lead) => table.At(Wrapped(Follow(time, lead).Position));

    /// <summary>About how long it is until the next point of the table, so that no step passes over a pulse.</summary>
    public double TimeToCorner(double time, Kinematics lead)
    {
        (double value, double rate, double acceleration) = Follow(time, lead);
        double way = rate == 0 ? acceleration : rate;
        if (table.IsConstant || way == 0)
        {
            return double.PositiveInfinity;
        }

        double[] corners = table.Arguments;
        double margin = Math.CopySign(jumpWidth / 10, way);
        double ahead = Wrapped(value + margin);
        int place = Array.BinarySearch(corners, ahead);
        int next = place >= 0 ? place : way > 0 ? ~place : ~place - 1;
        return next >= 0 && next < corners.Length
            ? Kinematics.TimeToCover(
                Math.Abs(corners[next] - ahead + margin), Math.Abs(rate), Math.CopySign(1, way) * acceleration)
            : double.PositiveInfinity;
    }

    private Kinematics Follow(double time, Kinematics lead) => argument switch
    {
        LoadArgument.Time => new(time, 1, 0),
        LoadArgument.Position => lead,
        _ => new(lead.Speed, lead.Acceleration, 0),
    };

    // The period ends at the table's last point.
    private double Wrapped(double value) =>
        period is { } length ? value - length * (Math.Floor((value - table.Arguments[^1]) / length) + 1) : value;
}
