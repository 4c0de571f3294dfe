using System.Text.Json.Nodes;
using FemEngine.Analysis.Results;
using FemEngine.Runs;

namespace FemEngine.Tests.Runs;

public class SummaryTests
{
    [Fact]
    public void TheSummaryHasEveryPromisedKeyInItsUnit()
    {
        RunResult result = SampleResult.Make(
            full => full with { Disks = [new([full.RingPins[1]], [], full.Eccentric)], Parts = [full.Parts[0]] },
            new Warning(Warning.LargeStrain, "\"Втулка\" <5 %>"));
        const string Expected = """
            {
              "format": 1, "kind": "cycloid",
              "verdict": {"status": "uncertain", "least_safety_factor": 2, "part": "disk", "strength_is_typical": true},
              "warnings": [{"code": "large-strain", "message": "\"Втулка\" <5 %>"}],
              "materials": [{"name": "steel", "youngs_modulus_MPa": 210000, "poissons_ratio": 0.3,
                "yield_strength_MPa": 650, "typical": ["yield_strength_MPa"]}],
              "positions": [{
                "crank_angle_deg": 30, "windup_rad": 0.0015, "free_play_rad": 0,
                "parts": [{"name": "disk", "material": "steel", "peak_von_mises_MPa": 325, "where": "near ring pin 1",
                  "x_mm": -30.5, "y_mm": 44, "stress_error": 0.01, "peak_strain": 0.002, "plastic_strain": 0,
                  "safety_factor": 2, "strength_is_typical": true}],
                "ring_pins_in_contact": 1, "output_pins_in_contact": 0,
                "ring_pins": [{"force_N": 412.5, "rigid_theory_force_N": 398.5, "peak_pressure_MPa": 610.25,
                  "hertz_pressure_MPa": 605.75, "contact_width_mm": 0.07, "sliding_speed_m_per_s": null}],
                "output_pins": [],
                "eccentric": {"force_N": 3000, "rigid_theory_force_N": 2900, "peak_pressure_MPa": 9,
                  "hertz_pressure_MPa": null, "contact_width_mm": 41, "sliding_speed_m_per_s": null},
                "balance": {"force_error": 1E-12, "moment_error": 0.0002, "ring_torque_Nm": -89, "crank_torque_Nm": 4},
                "mesh": {"nodes": 5000, "elements": 2400, "unknowns": 9900, "passes": 3, "smallest_edge_mm": 0.008,
                  "energy_error": 0.025},
                "fields_file": "position-0.vtu"
              }],
              "running": {"efficiency": 1, "input_power_W": null, "output_power_W": null, "friction_loss_W": null,
                "power_balance_error": -0.0119047619048, "bushings": []}
            }
            """;

        JsonObject summary = JsonNode.Parse(SummaryWriter.Write("cycloid", result)).AsObject();

        Assert.True(summary.Remove("engine_version", out JsonNode version));
        Assert.Matches(@"^\d+\.\d+\.\d+$", (string)version);
        Assert.True(summary["verdict"].AsObject().Remove("message", out JsonNode message));
        Assert.Equal(result.Verdict.Message, (string)message);
        Assert.Equal(JsonNode.Parse(Expected).ToJsonString(), summary.ToJsonString());
    }

    [Fact]
    public void AResultThatIsNotANumberIsNeverWritten() => Assert.Throws<ArithmeticException>(
        () => SummaryWriter.Write("cycloid", SampleResult.Make(position => position with { Windup = double.NaN })));
}
