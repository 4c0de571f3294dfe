using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.FiniteDifference;

/// <summary>What is known along a wall, as a function of position.</summary>
internal abstract record BoundaryCondition
{
    public static BoundaryCondition Insulated { get; } = new Insulation();
}

internal sealed record Insulation : BoundaryCondition;

internal sealed record GivenTemperature(Func<Point2, double> At) : BoundaryCondition
{
    public GivenTemperature(double temperature)
        : this(_ => temperature)
    {
    }
}

/// <summary>
/// Heat that flows into each unit of area. Between two regions, they share it as the solution has it.
/// </summary>
internal sealed record GivenFlux(Func<Point2, double> At) : BoundaryCondition
{
    public GivenFlux(double flux)
        : this(_ => flux)
    {
    }
}

/// <summary>Coefficient * (T - ambient) leaves each unit of area.</summary>
internal sealed record GivenConvection(double Coefficient, Func<Point2, double> Ambient) : BoundaryCondition
{
    public GivenConvection(double coefficient, double ambient)
        : this(coefficient, _ => ambient)
    {
    }
}
