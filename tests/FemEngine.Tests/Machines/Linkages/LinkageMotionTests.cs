using FemEngine.Machines.Linkages;
using FemEngine.Runs.Linkage;
using static FemEngine.Tests.Machines.Linkages.LinkageDecks;

namespace FemEngine.Tests.Machines.Linkages;

public class LinkageMotionTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(1e-4)]
    [InlineData(1e4)]
    public void SliderCrankReactionsMatchTheClosedFormAtAnySize(double scale)
    {
        string Length(double mm) => FormattableString.Invariant($"{mm * scale} mm");
        LinkageResult run = Run(
            SliderCrankDeck.Replace("200 mm", Length(200)),
            $"links.0.length={Length(50)}", $"links.1.length={Length(150)}");
        void Check(string key, Func<double, double> expected) =>
            run.Follows(key, "time_s", time => expected(100 * time), 1e-8 * run.Trace(key).Rows.Max(Math.Abs));

        // With b the rod's lean, the massless rod carries the slider's inertia force m x'' along itself.
        double Lean(double a) => Math.Asin(Math.Sin(a) / 3);
        double Inertia(double a) => -2 * 0.05 * scale * 1e4
            * (Math.Cos(a + Lean(a)) / Math.Cos(Lean(a))
            + Math.Pow(Math.Cos(a), 2) / 3 / Math.Pow(Math.Cos(Lean(a)), 3));
        Check("B x_mm", a => scale * (50 * Math.Cos(a) + 150 * Math.Cos(Lean(a))));
        Check("guide acceleration_m_per_s2", a => Inertia(a) / 2);
        Check("B on slider force_x_N", Inertia);
        Check("O on ground force_N", a => Math.Abs(Inertia(a)) / Math.Cos(Lean(a)));
        Check("guide on slider force_N", a => Inertia(a) * Math.Tan(Lean(a)));
        Check("crank torque_Nm", a => -Inertia(a) * 0.05 * scale * Math.Sin(a + Lean(a)) / Math.Cos(Lean(a)));
        Check("shaking force_x_N", a => -Inertia(a));
    }

    [Fact]
    public void NothingDriftsInAThousandTurns()
    {
        LinkageResult run = Run(SliderCrankDeck, "turns=1000", "rows=1001");

        run.Follows("B x_mm", "time_s", _ => 200, 1e-8);
        run.Follows("B on slider force_x_N", "time_s", _ => -4000.0 / 3, 1e-6);
        Assert.Equal(100, run.Trace("guide position_mm").Least, 0.01);
        Assert.InRange(run.Simulation.Dynamics.Tracker.LargestGap, 0, 1e-8);
        Assert.InRange(run.EnergyError, 0, 1e-6);
    }

    [Theory]
    [InlineData("[20, 30]", "[sun, planet]", "[80, 30]", "[ground, planet]")]
    [InlineData("[30, 20]", "[planet, sun]", "[30, 80]", "[planet, ground]")]
    public void APlanetBearsBothToothForces(string innerTeeth, string inner, string outerTeeth, string outer)
    {
        LinkageResult run = Run(PlanetaryDeck.Replace("[sun, planet], teeth: [20, 30]", $"{inner}, teeth: {innerTeeth}")
            .Replace("[ground, planet], teeth: [80, 30]", $"{outer}, teeth: {outerTeeth}"));

        // 10 N*m on a sun of radius 20 mm is 500 N at each mesh; the sun pushes the planet out, and the ring in.
        (double outward, double inward) = (500 * Math.Tan(Math.PI / 9), 500 * Math.Tan(25 * Math.PI / 180));
        run.Follows("carrier speed_rpm", "time_s", _ => 100, 1e-9);
        run.Follows("sun torque_Nm", "time_s", _ => 10, 1e-9);
        run.Follows("O on sun force_N", "time_s", _ => double.Hypot(500, outward), 1e-8);
        run.Follows("A on carrier force_x_N", "carrier angle_deg",
            a => (outward - inward) * double.CosPi(a / 180) - 1000 * double.SinPi(a / 180), 1e-8);
        Assert.Equal(500, run.Trace("outer tangential_force_N").Peak, 1e-8);
    }

    [Fact]
    public void AQuickReturnLeverFeelsTheCoriolisAcceleration()
    {
        LinkageResult run = Run("""
            kind: linkage
            ground: {O: [0 mm, 0 mm], C: [-100 mm, 0 mm]}
            links:
              - {name: crank, points: [O, A], length: 50 mm}
              - {name: lever, points: [C], inertia: 1 kg*m^2}
            joints: [{name: slot, type: slot, link: crank, point: A, slides_on: lever, through: C,
              direction: 0 deg}]
            near: {lever: 0 deg}
            inputs: [{link: crank, speed: 1 rad/s}]
            """);

        // The lever's angle is atan(sin t / (2 + cos t)), and the pin is 50 sqrt(5 + 4 cos t) from its pivot.
        double Square(double t) => 5 + 4 * Math.Cos(t);
        double Acceleration(double t) => -6 * Math.Sin(t) / Square(t) / Square(t);
        run.Follows("lever acceleration_rad_per_s2", "time_s", Acceleration, 1e-9);
        run.Follows("slot on crank force_N", "time_s", t => -Acceleration(t) / (0.05 * Math.Sqrt(Square(t))), 1e-8);
        run.Follows("slot acceleration_m_per_s2", "time_s",
            t => -0.1 * (Math.Cos(t) + 2 * Math.Pow(Math.Sin(t), 2) / Square(t)) / Math.Sqrt(Square(t)), 1e-10);
    }

    [Fact]
    public void ABarFallsFromLevelWithTheClassicalSpeedReactionAndPeriod()
    {
        // A quarter period from 90 degrees is K(1 / sqrt 2) sqrt(2 l / 3 g), which is K = 1.8540747 seconds here.
        LinkageResult run = Run("""
            kind: linkage
            ground: {O: [0 mm, 0 mm]}
            links: [{name: bar, points: [O, tip], length: 3 m, mass: 4 kg, centre_of_mass: 1.5 m, inertia: 3 kg*m^2}]
            inputs: [{link: bar, torque: 0 N*m}]
            gravity: {y: -2 m/s^2}
            duration: 1.8540746773 s
            """);

        Assert.Equal(-90, run.Trace("bar angle_deg").Rows[^1], 1e-6);
        Assert.Equal(8 / 4.0, run.Trace("O on bar force_y_N").Rows[0], 1e-9);
        Assert.Equal(8 * 2.5, run.Trace("O on bar force_y_N").Rows[^1], 1e-7);
    }

    [Fact]
    public void AnAppliedTorqueBecomesKineticEnergy()
    {
        LinkageResult run = Run(
            SliderCrankDeck.Replace("speed: 100 rad/s", "torque: 3 N*m"), "links.0.inertia=0.01 kg*m^2",
            "duration=1 s");

        double Lever(double a) => 0.05 * Math.Sin(a) * (1 + Math.Cos(a) / Math.Sqrt(9 - Math.Pow(Math.Sin(a), 2)));
        double Speed(double a) => Math.Sqrt(2 * 3 * a / (0.01 + 2 * Lever(a) * Lever(a)));
        run.Follows("crank speed_rpm", "crank angle_deg", a => Speed(a * Math.PI / 180) * 30 / Math.PI, 1e-3);
        Assert.True(run.Trace("crank angle_deg").Greatest > 3600);
    }

    [Fact]
    public void ADifferentialSharesOneTorqueBetweenTwoFreeInputs()
    {
        LinkageResult run = Run(
            PlanetaryDeck.Replace("[ground, planet]", "[ring, planet]")
                .Replace("{name: sun, points: [O]}",
                    "{name: sun, points: [O], inertia: 1 kg*m^2}\n  - {name: ring, points: [O], inertia: 2 kg*m^2}")
                .Replace(
                    "{link: sun, speed: 500 rpm}", "{link: sun, torque: 0 N*m}\n  - {link: carrier, torque: 0 N*m}"),
            "duration=1 s");

        run.Follows("sun acceleration_rad_per_s2", "time_s", _ => -10, 1e-9);
        run.Follows("ring acceleration_rad_per_s2", "time_s", _ => -20, 1e-9);
    }

    [Fact]
    public void ASlidingMassRingsOnItsSpringAndDamper()
    {
        LinkageResult run = Run("""
            kind: linkage
            ground: {O: [0 mm, 0 mm]}
            links: [{name: block, points: [P], mass: 1 kg}]
            joints: [{name: rail, type: sliding, link: block, through: O, direction: 30 deg}]
            inputs: [{joint: rail, position: 110 mm, force: 0 N}]
            loads: [{name: coil, between: [O, P], stiffness: 101 N/m, free_length: 100 mm, damping: 2 N*s/m}]
            duration: 2 s
            """);

        run.Follows(
            "rail position_mm", "time_s", t => 100 + Math.Exp(-t) * (10 * Math.Cos(10 * t) + Math.Sin(10 * t)), 1e-6);
        Assert.InRange(run.EnergyError, 0, 1e-7);
    }

    [Theory]
    [InlineData("100 rad/s", "[[0 deg, 1 kN], [180 deg, 1 kN], [180 deg, 0 kN], [360 deg, 0 kN]]", 300)]
    [InlineData("-100 rad/s", "[[0 deg, 1 kN], [180 deg, 1 kN], [180 deg, 0 kN], [360 deg, 0 kN]]", -300)]
    [InlineData(
        "100 rad/s", "[[90 deg, 0 kN], [90.005 deg, 1000 kN], [90.01 deg, 0 kN]]", 3 * 5e4 * 0.005 * Math.PI / 180)]
    public void AForceByAngleDoesItsWorkInEveryTurn(string speed, string table, double work)
    {
        LinkageResult run = Run(
            SliderCrankDeck + $"loads: [{{at: slider.B, direction: 180 deg, by: angle, force: {table}}}]",
            "turns=3", $"inputs.0.speed={speed}");

        Assert.Equal(1, run.Trace("load_work_J").Rows[^1] / work, 1e-4);
        Assert.Equal(1, -run.Trace("input_work_J").Rows[^1] / work, 1e-4);
    }

    [Theory]
    [InlineData("speed: [[0 s, 0 rad/s], [0.7 s, 14 rad/s], [1.3 s, 14 rad/s], [1.4 s, 10 rad/s]]", 40, -80, 100)]
    [InlineData("amplitude: 0.5 rad, frequency: 1 Hz", Math.Tau * Math.Tau, -Math.Tau * Math.Tau, 0)]
    public void APrescribedMotionTakesInertiaTimesAcceleration(
        string motion, double greatest, double least, double work)
    {
        LinkageResult run = Run(WheelDeck + $"inputs: [{{link: wheel, {motion}}}]", "duration=2 s");

        Assert.Equal(greatest, run.Trace("wheel torque_Nm").Greatest, 1e-4);
        Assert.Equal(least, run.Trace("wheel torque_Nm").Least, 1e-4);
        Assert.Equal(work, run.Trace("input_work_J").Rows[^1], 1e-5);
    }

    [Fact]
    public void ANearParallelogramKeepsItsBranchAndWarns()
    {
        LinkageResult run = Run(FourBarDeck, "links.2.length=40.001 mm", "turns=2");

        Assert.InRange(run.Trace("B y_mm").Least, 0, 1);
        Assert.Equal(LinkageResult.NearDeadPoint, Assert.Single(run.Warnings()).Code);
        Assert.Empty(Run(FourBarDeck).Warnings());
    }

    [Fact]
    public void TheContinuedFractionHasThePublishedErrorsAndTendsToTheExactMotion()
    {
        var crank = new SliderCrank(1.0 / 3);

        // The paper prints 0.472, 0.013, 0.948 and 0.022 %; the last is not the greatest over the turn.
        Assert.Equal(0.472502, 100 * crank.Errors(1).Stroke, 1e-6);
        Assert.Equal(0.0132171, 100 * crank.Errors(2).Stroke, 1e-7);
        Assert.Equal(0.948717, 100 * crank.Errors(1).Speed, 1e-6);
        Assert.Equal(0.0296597, 100 * crank.Errors(2).Speed, 1e-7);
        Assert.InRange(crank.Errors(12).Acceleration, 0, 1e-14);
        Run(SliderCrankDeck)
            .Follows("guide acceleration_m_per_s2", "time_s", t => -500 * crank.Exact(100 * t).Acceleration, 1e-8);
    }
}
