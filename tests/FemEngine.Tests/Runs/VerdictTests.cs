using FemEngine.Analysis.Results;
using FemEngine.Machines.Materials;
using FemEngine.Runs;

namespace FemEngine.Tests.Runs;

public class VerdictTests
{
    private static readonly PartSafety StrongDisk = new("disk", MaterialLibrary.Find("steel"), 5, 0.01);

    [Theory]
    [InlineData(2, null, "holds", "The least safety factor is 2.00, in the bushings.")]
    [InlineData(0.9999, null, "overloaded", "is 0.999")]
    [InlineData(2, Warning.YieldExceeded, "overloaded", "does not hold")]
    [InlineData(0.5, Warning.MeshNotConverged, "overloaded", "with care: the mesh has not converged")]
    [InlineData(1.02, null, "uncertain", "within its own error of yield")]
    [InlineData(2, Warning.MeshNotConverged, "uncertain", "not converged")]
    [InlineData(2, Warning.OutOfBalance, "uncertain", "do not balance")]
    [InlineData(2, Warning.LargeStrain, "uncertain", "strains are too large")]
    [InlineData(2, Warning.StrengthUnknown, "uncertain", "no yield strength")]
    [InlineData(2, "any-other", "uncertain", "any-other")]
    public void OnlyAnUndoubtedDesignHolds(double safetyFactor, string? code, string status, string words)
    {
        var bushings = new PartSafety("bushings", new PartMaterial("own", 2700, 0.4, 70), safetyFactor, 0.03);

        Verdict verdict = Verdict.Judge([StrongDisk, bushings], code is null ? [] : [new Warning(code, "")]);

        Assert.Equal((status, bushings), (verdict.Status, verdict.Weakest));
        Assert.Contains(words, verdict.Message);
        Assert.DoesNotContain("typical", verdict.Message);
    }

    [Fact]
    public void ATypicalStrengthIsOwnedUpTo() =>
        Assert.Contains("typical yield strength for steel", Verdict.Judge([StrongDisk], []).Message);

    [Fact]
    public void WithNothingCheckedNothingHolds() => Assert.Equal("uncertain", Verdict.Judge([], []).Status);
}
