using System.Text.Json.Nodes;
using FemEngine.Runs.Linkage;
using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;
using static FemEngine.Tests.Cli.Invocation;
using static FemEngine.Tests.Machines.Linkages.LinkageDecks;

namespace FemEngine.Tests.Machines.Linkages;

public sealed class LinkageLoadTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void AJumpStaysSharpInATableThatRunsFarOn()
    {
        LinkageResult run = Run(WheelDeck + """
            inputs: [{link: wheel, by: time, torque: [[0 s, 0 N*m], [0.1 s, 0 N*m], [0.1 s, 2 N*m], [1e6 s, 2 N*m]]}]
            duration: 0.2 s
            """);

        Assert.Equal(0.1 * 30 / Math.PI, run.Trace("wheel speed_rpm").Rows[^1], 1e-6);
    }

    [Fact]
    public void TheTipOfANarrowPulseIsFoundWhileTheInputGathersSpeed()
    {
        LinkageResult run = Run(WheelDeck + """
            inputs: [{link: wheel, speed: [[0 s, 0 rad/s], [100 s, 50 rad/s]]}]
            loads:
              - link: wheel
                by: angle
                period: 1000 rev
                torque: [[10 deg, 0 N*m], [10.2 deg, -1 kN*m], [10.4 deg, 0 N*m]]
            duration: 50 s
            """);

        Assert.Equal(1000 + 2 * 0.5, run.Trace("wheel torque_Nm").Peak, 1e-3);
    }

    [Fact]
    public void ALightCrankOnAStiffDamperCreepsWithoutAFalseLock()
    {
        LinkageResult run = Run(
            FourBarDeck.Replace(", inertia: 0.01 kg*m^2", "").Replace(
                "speed: 60 rpm", "by: time, torque: [[0 s, 0 N*m], [0.999 s, 0 N*m], [1 s, 100 N*m]]")
            + "loads: [{link: crank, damping: 5 N*m*s/rad}]",
            "links.0.inertia=1e-6 kg*m^2", "links.0.angle=60 deg", "links.2.length=20 mm", "duration=1 s");

        // The speed is the torque over the damping, but for a lag of the inertia over the damping.
        Assert.Equal(20 * (1 - 2e-7 / 1e-3) * 30 / Math.PI, run.Trace("crank speed_rpm").Rows[^1], 1e-5);
    }

    [Theory]
    [InlineData("angle (deg);torque (N*m)\n0;0\n180;-2,5\n")]
    [InlineData("angle,torque\ndeg,N*m\n0,0\n180,-2.5\n")]
    [InlineData("Rig 2, run 1\nTorque,Angle\nkN·m,°\n0,0\n-0.0025,180\n")]
    [InlineData("angle,speed,torque\nrev,rpm,Nmm\n0,900,0\n0.5,900,-2500\n")]
    [InlineData("deg,Nm\n0,0\n180,-2.5\n")]
    public void ALoadIsReadFromACsvFile(string table) =>
        Assert.Equal(1.25, (double)JsonNode.Parse(RunWith(table).Output)["inputs"][0]["mean_torque_Nm"], 1e-6);

    [Theory]
    [InlineData("deg,kN*m", "the header says 'kN*m' and the deck's 'unit' differs")]
    [InlineData("deg,kN", "'kN' is not the unit of a torque")]
    public void ARowOfUnitsIsNeverPassedOver(string units, string words) => Assert.Contains(
        words, RunWith($"angle,torque\n{units}\n0,0\n180,1\n", ", unit: N*m, angle_unit: deg").Errors);

    private Invocation RunWith(string table, string keys = "")
    {
        scratch.Write("load.csv", table);
        string deck = SliderCrankDeck + $"loads: [{{link: crank, by: angle, torque: {{file: load.csv{keys}}}}}]";
        return Fem("run", scratch.Write("deck.yaml", deck), "--out", scratch["out"], "--json");
    }
}
