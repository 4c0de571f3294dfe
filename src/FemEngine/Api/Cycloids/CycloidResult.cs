using System.Text.Json;

namespace FemEngine.Api;

/// <summary>A solved cycloid stage.</summary>
public sealed class CycloidResult : JobResult
{
    internal CycloidResult(JsonElement summary) : base(summary) =>
        Positions = summary.List("positions", position => new CycloidPosition(position));

    /// <summary>One for each crank angle.</summary>
    public IReadOnlyList<CycloidPosition> Positions { get; }

    /// <summary>The output power over that and the friction's loss.</summary>
    public double Efficiency => Summary.GetProperty("running").Number("efficiency");

    /// <summary>The torque at which a part first yields. It takes several positions to find.</summary>
    public double? LimitingTorqueNm =>
        Summary.TryGetProperty("cycle", out JsonElement cycle) ? cycle.Optional("limiting_torque_Nm") : null;
}

/// <summary>The stage at one crank angle.</summary>
public sealed class CycloidPosition
{
    private readonly JsonElement position;

    internal CycloidPosition(JsonElement position) => this.position = position;

    /// <summary>Where the crank is held.</summary>
    public double CrankAngleDeg => position.Number("crank_angle_deg");

    /// <summary>The carrier's turn under the torque, play included.</summary>
    public double WindupRad => position.Number("windup_rad");

    /// <summary>Every one, in order. With two disks, each pin's harder contact.</summary>
    public IReadOnlyList<PinLoad> RingPins => field ??= position.List("ring_pins", pin => new PinLoad(pin));

    /// <inheritdoc cref="RingPins"/>
    public IReadOnlyList<PinLoad> OutputPins => field ??= position.List("output_pins", pin => new PinLoad(pin));

    /// <summary>The bearing's load.</summary>
    public PinLoad Eccentric => new(position.GetProperty("eccentric"));

    /// <summary>One for each kind of part that is not rigid.</summary>
    public IReadOnlyList<WorstStress> Stresses => field ??= position.List("parts", part => new WorstStress(part));
}

/// <summary>What passes between a disk and one pin, or the eccentric.</summary>
public sealed class PinLoad
{
    internal PinLoad(JsonElement pin) =>
        (ForceN, PeakPressureMPa) = (pin.Number("force_N"), pin.Number("peak_pressure_MPa"));

    /// <summary>Friction included.</summary>
    public double ForceN { get; }

    /// <summary>The greatest in the contact.</summary>
    public double PeakPressureMPa { get; }
}
