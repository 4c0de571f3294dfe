using FemEngine.Machines.Worksheets;

namespace FemEngine.Machines.Gears;

/// <summary>What the sheets share about 20 degree involute teeth of standard height, without profile shift.</summary>
internal static class GearTeeth
{
    /// <summary>The fewest that a spur gear can have without undercut.</summary>
    public const int Fewest = 17;

    public static void RefuseLargerPinion(Worksheet sheet, int pinion, int wheel) => sheet.RefuseIf(
        pinion > wheel, "pinion_teeth", "the pinion is the smaller gear; swap the two, and give its torque and speed");

    /// <param name="formula">That of the teeth of the spur gear whose tooth has the pinion's shape.</param>
    public static double AddFormFactor(Worksheet sheet, string formula, double teeth, double? given)
    {
        teeth = sheet.Add("equivalent teeth", $"zv = {formula}", teeth);
        sheet.Expect("equivalent number of teeth", teeth, Fewest);
        return sheet.Settle("form factor", "YF = 3.47 + 13.2/zv", 3.47 + 13.2 / teeth, "", given);
    }
}
