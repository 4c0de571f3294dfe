using FemEngine.Meshing.Geometry;

namespace FemEngine.Runs.Models;

/// <summary>A value, and where and when it is found.</summary>
/// <param name="Node">Its number.</param>
/// <param name="Time">Since the analysis began.</param>
internal sealed record Peak(double Value, string Part, int Node, Point3 Location, double Time);

/// <summary>The range of one quantity, in the units that the model is solved in.</summary>
/// <param name="Key">In the summary, without its unit.</param>
internal sealed record Extreme(string Key, Unit Unit, Peak Least, Peak Greatest)
{
    public Extreme Including(Extreme other) => this with
    {
        Least = other.Least.Value < Least.Value ? other.Least : Least,
        Greatest = other.Greatest.Value > Greatest.Value ? other.Greatest : Greatest,
    };
}
