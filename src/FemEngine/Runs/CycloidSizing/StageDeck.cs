using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Cycloid.Sizing;
using FemEngine.Machines.Materials;

namespace FemEngine.Runs.CycloidSizing;

/// <summary>Writes one sized stage as a commented <c>cycloid</c> deck.</summary>
internal static class StageDeck
{
    public static string Text(ReducerDesign design, int index)
    {
        StageFit fit = design.Stages[index];
        CycloidStage stage = fit.Method.Stage;
        string material = Name(stage.Disk.Material);
        string adjustments = string.Concat(fit.Adjustments.Select(adjustment => $"# {adjustment.Message}\n"));
        return $"""
            # Stage {index + 1} of {design.Stages.Count}, counted from the output: ratio {stage.Lobes}.
            # Solve it with:  fem run {SizingProblem.DeckFile(index)}
            #
            # Hand formulas give a contact pressure of {Figure(Math.Round(fit.Pressure))} MPa under the equivalent torque.
            # The allowable is {Figure(design.Request.AllowableStress)} MPa. This deck applies the greatest torque.
            {adjustments}kind: cycloid

            ring:
              pins: {stage.Ring.Count}
              circle_diameter: {Figure(2 * stage.Ring.Radius)} mm
              pin_diameter: {Figure(2 * stage.Ring.Pin.Radius)} mm
              material: {material}

            disk:
              count: {stage.Disk.Count}
              eccentricity: {Figure(stage.Disk.Eccentricity)} mm
              width: {Figure(stage.Disk.Width)} mm
              material: {material}
              # The outline is exact. A pin_radius_offset gives it clearance.

            output:
              # The pins fill the room in the disk, and are not sized for bending.
              pins: {stage.Output.Count}
              circle_diameter: {Figure(2 * stage.Output.Radius)} mm
              pin_diameter: {Figure(2 * stage.Output.Pin.Radius)} mm
              material: {material}

            eccentric:
              # A plain journal stands for the bearing, which is still to be chosen.
              diameter: {Figure(2 * stage.Eccentric.Radius)} mm
              material: {material}

            load:
              # The torque is the carrier's, and the speed the crank's.
              torque: {Figure(stage.Load.Torque / 1000)} N*m
              speed: {Figure(fit.Method.Duty.CrankSpeed)} rpm
              # One crank angle is solved. For the whole load cycle, add:
              # positions: 24
            {OwnValues(stage.Disk.Material)}
            """.ReplaceLineEndings("\n");
    }

    private static string Figure(double value) => value.ToString("G9", CultureInfo.InvariantCulture);

    // A name of the user's own may hold any character, and a JSON string is a YAML one.
    private static string Name(PartMaterial material) => MaterialLibrary.Find(material.Name)?.Name
        ?? $"\"{JsonEncodedText.Encode(material.Name, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private static string OwnValues(PartMaterial material)
    {
        (MaterialValues Value, string Key, string Unit)[] keys =
        [
            (MaterialValues.YoungsModulus, "youngs_modulus", " MPa"),
            (MaterialValues.PoissonsRatio, "poissons_ratio", ""),
            (MaterialValues.YieldStrength, "yield_strength", " MPa"),
        ];
        string lines = string.Concat(
            from key in keys
            where !material.Typical.HasFlag(key.Value) && material[key.Value] is not null
            select $"    {key.Key}: {Figure(material[key.Value]!.Value)}{key.Unit}\n");
        return lines == "" ? "" : $"\nmaterials:\n  {Name(material)}:\n{lines}";
    }
}
