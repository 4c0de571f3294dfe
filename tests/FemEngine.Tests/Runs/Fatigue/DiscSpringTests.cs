using FemEngine.Tests.Machines.Solids;

namespace FemEngine.Tests.Runs.Fatigue;

public class DiscSpringTests
{
    private const double Modulus = 206_000, Thickness = 2.25, Cone = 0.9, Outer = 40, Inner = 20.4;

    [Fact]
    public void APlainSpringIsWithinATenthOfAlmenAndLaszlo()
    {
        Assert.Equal(6500, AlmenLaszlo(0.675, Outer, Inner, Thickness, Cone), 1.0);
        Assert.All(Pressed(), row => Assert.InRange(
            row.Force / AlmenLaszlo(row.Travel, Outer, Inner, Thickness, Cone), 0.9, 1.1));
    }

    // Without Poisson's effect the section only shears and dents, which can only soften the spring.
    [Fact]
    public void WithoutPoissonsEffectItIsALittleSofterThanARigidSection() => Assert.All(
        Pressed("materials.spring_steel.poissons_ratio=0"),
        row => Assert.InRange(row.Force / RigidSection(row.Travel), 0.97, 1));

    // It has less metal than a plain spring of its diameters, and more than its unbroken ring worked by levers.
    [Fact]
    public void TheSlottedSpringLiesBetweenTwoPlainOnesAndIsOverloaded()
    {
        const double Lever = 7 / 9.0, Stiffer = 212_000 / Modulus;
        var run = SolidRun.Example("parts/slotted-spring", "source.increments=1");
        double travel = -run["history.probes.0.uy_mm.0"];
        Assert.InRange(
            -12 * run["history.load_fy_N.0"],
            Stiffer * Lever * AlmenLaszlo(Lever * travel, 30, 16, 1.5, Lever * 1.8),
            Stiffer * AlmenLaszlo(travel, 30, 12, 1.5, 1.8));
        Assert.Equal("overloaded", run.Status);
        Assert.Contains("low-cycle", run.Warnings);
        Assert.Equal(8, run["fatigue.parts.0.safety_factor_at.x_mm"], 0.1);
    }

    private static (double Travel, double Force)[] Pressed(params string[] settings)
    {
        var run = SolidRun.Example("parts/disc-spring", ["mesh.max_passes=1", .. settings]);
        return [.. Enumerable.Range(0, 3).Select(row =>
            (-run[$"history.supports.0.uy_mm.{row}"], -run[$"history.supports.0.fy_N.{row}"]))];
    }

    // The force at a travel s, for a thickness t and a cone's height h.
    private static double AlmenLaszlo(double s, double outer, double inner, double t, double h)
    {
        double c = outer / inner;
        double shape = Math.Pow((c - 1) / c, 2) / (Math.PI * ((c + 1) / (c - 1) - 2 / Math.Log(c)));
        return 4 * Modulus * t * t * t * s * ((h - s) * (h - s / 2) / (t * t) + 1)
            / ((1 - 0.3 * 0.3) * shape * outer * outer);
    }

    // The true rectangle turns without changing shape, under hoop stress alone. The force is dU/ds.
    private static double RigidSection(double travel) => (Energy(travel + 1e-4) - Energy(travel - 1e-4)) / 2e-4;

    // U = pi E sum((u - mean u)^2/r dA), with the mean weighted by 1/r so that no hoop force is left.
    private static double Energy(double travel)
    {
        const double Width = 9.630474, Tilt = 0.09464;
        const int Count = 60;
        double tilt = Math.Asin((Cone + Thickness - travel) / double.Hypot(Width, Thickness))
            - Math.Atan2(Thickness, Width);
        (double Move, double Weight)[] fibres =
        [
            .. from i in Enumerable.Range(0, Count)
               from j in Enumerable.Range(0, Count)
               let along = (i + 0.5) / Count * Width
               let across = (j + 0.5) / Count * Thickness
               let radius = Inner / 2 + along * Math.Cos(Tilt) + across * Math.Sin(Tilt)
               select (Inner / 2 + along * Math.Cos(tilt) + across * Math.Sin(tilt) - radius,
                   Width * Thickness / (Count * Count) / radius),
        ];
        double mean = fibres.Sum(fibre => fibre.Move * fibre.Weight) / fibres.Sum(fibre => fibre.Weight);
        return Math.PI * Modulus * fibres.Sum(fibre => Math.Pow(fibre.Move - mean, 2) * fibre.Weight);
    }
}
