using FemEngine.Formats.Inp;
using static FemEngine.Tests.Formats.Inp.SmallDecks;

namespace FemEngine.Tests.Formats.Inp;

/// <summary>Input that would do nothing, or not what was meant, is never passed over in silence.</summary>
public class IdleInputTests
{
    private const string Lid = "*ELEMENT,TYPE=CPS4,ELSET=MARK;2,5,6,7,8;";

    [Theory]
    [InlineData("*STATIC", "*DFLUX;CUBE,S2,1", "*DFLUX does nothing")]
    [InlineData("*STATIC", "*SFILM;LID,F,20,1", "*SFILM does nothing")]
    [InlineData(Steady, "*CLOAD;TOP,3,1", "*CLOAD does nothing")]
    [InlineData("*FREQUENCY;1", "*DSLOAD;LID,P,1", "*DSLOAD does nothing")]
    public void ALoadThatItsStepCannotUseGivesAWarning(string procedure, string load, string message) =>
        Assert.Contains(message, Assert.Single(Read(HeldCube + Step(load, procedure)).Warnings).Message);

    [Fact]
    public void AnEmptyCardOrACarriedLoadGivesNone() =>
        Assert.Empty(Read(HeldCube + Step("*CLOAD;TOP,3,1") + Step("*DLOAD,OP=NEW", "*FREQUENCY;1")).Warnings);

    [Theory]
    [InlineData(5, 1)]
    [InlineData(0, 0)]
    public void WarmingWithoutExpansionGivesAWarning(int temperature, int count) => Assert.Equal(
        count, Read(HeldCube.Replace("*EXPANSION;1;", "") + Step($"*TEMPERATURE;ALL,{temperature}")).Warnings.Count);

    [Theory]
    [InlineData("*DLOAD;MARK,GRAV,1,0,0,1", "no volume to load")]
    [InlineData("*DFLUX;MARK,BF,1", "no volume to load")]
    [InlineData("*DLOAD;MARK,P,1", "in a *SURFACE and name that")]
    public void ALoadOnBoundaryElementsIsRefused(string load, string message) =>
        Assert.Contains(message, Assert.Single(Errors(HeldCube + Lid + Step(load))).Message);

    [Theory]
    [InlineData("7850", "*FREQUENCY;1", 1)]
    [InlineData("7850", "*STATIC;*DLOAD;CUBE,GRAV,9810,0,0,1", 1)]
    [InlineData("7850", "*STATIC", 0)]
    [InlineData("7.85e-9", "*FREQUENCY;1", 0)]
    public void ADensityInKilogramsIsSuspectBesideMegapascals(string density, string procedure, int count)
    {
        string steel = HeldCube.Replace("7,1,1,1;", "7,20,20,20;")
            .Replace("*ELASTIC;1,0;*DENSITY;2", $"*ELASTIC;210000,.3;*DENSITY;{density}");

        Assert.Equal(count, Read(steel + Step("", procedure)).Warnings.Count(w => w.Code == InpWarnings.SuspectUnits));
    }

    [Theory]
    [InlineData("*ELASTIC;1,0;", "*ELASTIC;210000,0,3;", 1)]
    [InlineData("*DENSITY;2;", "*DENSITY;7,85e-9;", 1)]
    [InlineData("*ELASTIC;1,0;", "*ELASTIC;210000,0.3,20;", 0)]
    [InlineData("*ELASTIC;1,0;", "*ELASTIC;210000, 0, 20;", 0)]
    [InlineData("*DENSITY;2;", "*DENSITY;7,20;6,100;", 0)]
    public void ADecimalCommaThatMakesATemperatureGivesAWarning(string clean, string written, int count) =>
        Assert.Equal(count, Read(Cube.Replace(clean, written)).Warnings.Count);

    [Fact]
    public void AnAbaqusPerturbationOfInitialTemperaturesIsRefused() => Assert.Contains("use a general step", Errors(
        "*PREPRINT;" + HeldCube + "*INITIAL CONDITIONS,TYPE=TEMPERATURE;ALL,20;"
        + "*STEP,PERTURBATION;*STATIC;*TEMPERATURE;ALL,50;*END STEP")[0].Message);
}
