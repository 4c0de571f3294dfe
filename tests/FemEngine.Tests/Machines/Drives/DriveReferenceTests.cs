using FemEngine.Machines.Drives;
using FemEngine.Machines.Drives.Motion;
using FemEngine.Machines.Drives.Motors;
using static FemEngine.Tests.Machines.Drives.SampleDrives;

namespace FemEngine.Tests.Machines.Drives;

/// <summary>Against SciPy's solve_ivp. The variants' figures are those of tools/drive_reference.py.</summary>
public sealed class DriveReferenceTests
{
    [Fact]
    public void TheFreeStartMatchesSciPy()
    {
        Transient run = Run(Free);

        Near(132.06, run.MotorTorque.Peak.Value);
        Near(0.333955, run.RunUpTime.Value);
    }

    [Theory]
    [InlineData("Auto")]
    [InlineData("Explicit")]
    [InlineData("Implicit")]
    [InlineData("Rk4")]
    public void TheTwoMassStartMatchesSciPyByEveryMethod(string method)
    {
        Transient run = Run(TwoMass with { Integrator = Enum.Parse<DriveIntegrator>(method), Step = 1e-4 });

        Near(132.418, run.MotorTorque.Peak.Value);
        Near(0.69029, run.RunUpTime.Value);
        Near(1081.42, run.Links[0].Torque.Peak.Value);
    }

    [Theory]
    [InlineData("saturation", 1.2, 130.852, 1066.72, -635.835, 188.356, 7.97422)]
    [InlineData("backlash", 0.2, 132.06, 1063.1, -570.478, 59.1177, 82.7061)]
    [InlineData("efficiency", 0.2, 132.916, 1128.22, -586.198, 30.3096, 83.3093)]
    [InlineData("friction", 0.2, 132.442, 1152.48, -390.47, 1.40176, 91.8317)]
    [InlineData("soft", 0.5, 62.9745, 293.755, -101.38, 110.163, 64.4645)]
    [InlineData("vf", 0.6, 60.1152, 251.229, 0, 141.516, 46.1609)]
    public void AVariantMatchesAnotherFormulationInSciPy(
        string variant, double duration, double motor, double greatest, double least, double speed, double current)
    {
        foreach (DriveIntegrator method in new[] { DriveIntegrator.Explicit, DriveIntegrator.Implicit })
        {
            Transient run = Run(Variant(variant) with { Duration = duration, Integrator = method });

            Near(motor, run.MotorTorque.Greatest.Value, 1e-4);
            Near(greatest, run.Links[0].Torque.Greatest.Value, 1e-4);
            Assert.Equal(least, run.Links[0].Torque.Least.Value, 1e-4 * greatest);
            Near(speed, run.Masses[0].Speed.Final, 1e-4);
            Near(current, run.Current.Final, 1e-4);
        }
    }

    [Fact]
    public void ALinkWrittenBackwardsFromTheLastMassGivesTheSameStart()
    {
        const double Ratio = 7.78, Square = Ratio * Ratio;
        Link backwards = new(0, 1, 2e5 / Square, 20 / Square, 1 / Ratio) { Backlash = 0.004 * Ratio, InitialGap = 0.9 };

        Transient run = Run(new([new("table", 6), new("rotor", 0.089)], [backwards], SampleDrives.Motor, 1, 0.2));

        Link plain = TwoMass.Links[0] with { Backlash = 0.004, InitialGap = 0.9 };
        Transient forwards = Run(TwoMass with { Links = [plain], Duration = 0.2 });
        Near(forwards.Links[0].Torque.Greatest.Value, -Ratio * run.Links[0].Torque.Least.Value);
    }

    [Fact]
    public void AVeryStiffShaftActsAsARigidOneAndDoesNotCrawl()
    {
        Drive drive = TwoMass with
        {
            Masses = [new("rotor", 0.088), new("table", 6), new("hub", 0.001)],
            Links = [new(0, 2, 1e10), new(2, 1, 2e5, 20, 7.78)],
        };

        Transient run = Run(drive);

        // An explicit method would need two million steps.
        Near(1081.42, run.Links[1].Torque.Peak.Value);
        Assert.InRange(run.Work.Steps, 1, 20_000);
    }

    private static Drive Variant(string name)
    {
        const double Main = 26.13 / (Math.Tau * 60), A2 = -3e-4, A3 = 1.2e-6;
        InductionMotor saturating = SampleDrives.Motor with
        {
            Saturation = new PolynomialSaturation(Main, 3, Main - 9 * A2 - 81 * A3, A2, A3),
        };
        Link link = TwoMass.Links[0];
        return name switch
        {
            "saturation" => TwoMass with { Motor = saturating },
            "backlash" => TwoMass with { Links = [link with { Backlash = 0.004 }] },
            "efficiency" => TwoMass with
            {
                Links = [link with { Efficiency = 0.9, ReverseEfficiency = 0.8 }],
                Loads = [new(1, 150)],
            },
            "friction" => TwoMass with { Masses = [TwoMass.Masses[0], TwoMass.Masses[1] with { Friction = 500 }] },
            "soft" => TwoMass with { Motor = SampleDrives.Motor with { Start = MotorStart.Soft(0.3, 0.4) } },
            _ => TwoMass with { Motor = saturating with { Start = MotorStart.VoltsPerHertz(0.5, 0.05) } },
        };
    }
}
