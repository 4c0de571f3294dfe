namespace FemEngine.Machines.Worksheets;

/// <summary>Trigonometry in degrees, as the sheets' formulas have it.</summary>
internal static class Degrees
{
    public static double Sin(double angle) => double.SinPi(angle / 180);

    public static double Cos(double angle) => double.CosPi(angle / 180);

    public static double Tan(double angle) => double.TanPi(angle / 180);

    public static double Atan(double slope) => 180 * double.AtanPi(slope);
}
