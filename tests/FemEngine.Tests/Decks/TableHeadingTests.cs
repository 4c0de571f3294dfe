using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;

namespace FemEngine.Tests.Decks;

public sealed class TableHeadingTests
{
    private const string Drive = """
        kind: drive
        masses: [{name: drum, inertia: 1 kg*m^2}]
        motor: {type: curve, drives: drum, curve: [[0 rpm, 40 N*m], [1500 rpm, 0 N*m]]}
        loads: [{at: drum, by_time: {file: load.csv, time_unit: s, torque_unit: N*m}}]
        duration: 1 s
        """;

    [Theory]
    [InlineData("0,1,5", "'1,5' may be one number")]
    [InlineData("0,1.5,7", "")]
    [InlineData("0,1,run 7", "")]
    public void ADecimalCommaDoesNotSlipIntoAColumnOfRemarks(string row, string refusal) =>
        AssertChecks($"time,torque,Note\n{row}\n1,12.5,\n", refusal);

    [Theory]
    [InlineData("time,Torque [kNm] CH1", "seems to give the unit 'kNm'")]
    [InlineData("time,torque_kNm_filtered", "seems to give the unit 'kNm'")]
    [InlineData("time,torque {kN*m}", "seems to give the unit 'kN*m'")]
    [InlineData("time (ms) rel,torque", "seems to give the unit 'ms'")]
    [InlineData("TIME (S),TORQUE (MNM)", "'MNM' is not the unit of")]
    [InlineData("time in test,Torque [Nm] CH1", "")]
    public void AUnitThatMayDifferFromTheDecksIsNeverPassedOver(string header, string refusal) =>
        AssertChecks($"{header}\n0,1.5\n1,12.5\n", refusal);

    private static void AssertChecks(string table, string refusal)
    {
        using var scratch = new ScratchFolder();
        scratch.Write("load.csv", table);

        Invocation check = Invocation.Fem("check", scratch.Write("deck.yaml", Drive));

        Assert.True(check.Code == (refusal == "" ? 0 : 2), check.Errors);
        Assert.Contains(refusal, check.Errors);
    }
}
