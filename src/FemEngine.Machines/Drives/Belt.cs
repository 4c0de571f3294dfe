namespace FemEngine.Machines.Drives;

/// <summary>An open belt drive whose two strands both stay taut.</summary>
/// <param name="AxialStiffness">E A of all the belts together: the force for each unit of strain.</param>
internal sealed record Belt(double FromDiameter, double ToDiameter, double CentreDistance, double AxialStiffness)
{
    public double Ratio => ToDiameter / FromDiameter;

    /// <summary>2 (E A / span) r^2, at the second pulley.</summary>
    public double Stiffness => 2 * AxialStiffness / Span * Math.Pow(ToDiameter / 2, 2);

    private double Span => Math.Sqrt(Math.Pow(CentreDistance, 2) - Math.Pow((ToDiameter - FromDiameter) / 2, 2));
}
