using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Steps;
using FemEngine.Formats.Inp;
using static FemEngine.Tests.Formats.Inp.SmallDecks;

namespace FemEngine.Tests.Formats.Inp;

/// <summary>Buckling, perturbations, initial stress and nonlinear springs.</summary>
public class PreloadKeywordTests
{
    private const string Loaded = HeldCube + "*STEP;*STATIC;*CLOAD;7,3,-1;*END STEP;";

    /// <summary>CalculiX ends the earlier loads and keeps the new ones; Abaqus does the reverse.</summary>
    [Theory]
    [InlineData("", "", false, -2)]
    [InlineData("", ",PERTURBATION", true, -2)]
    [InlineData("*PREPRINT;", ",PERTURBATION", true, -1)]
    public void ABucklingStepScalesOnlyItsOwnLoads(string dialect, string option, bool isPreloaded, double loadAfter)
    {
        InpJob job = Read(dialect + Loaded + $"*STEP{option};*BUCKLE;3,0.01;*CLOAD;8,3,-2;*END STEP;" + Step(""));

        var buckle = (BuckleStep)job.Steps[1].Step;
        Assert.Equal((3, isPreloaded), (buckle.Count, buckle.IsPreloaded));
        Assert.Equal(-2, buckle.Loading.PointLoads.Single().Magnitude.At(1));
        Assert.Equal(loadAfter, ((StaticStep)job.Steps[2].Step).PointLoads.Sum(load => load.Magnitude.At(1)));
        Assert.Equal(1, job.Steps[2].Step.StartTime);
        Assert.Equal(dialect == "", job.Warnings.Any(warning => warning.Message.Contains("ended the loads")));
    }

    [Theory]
    [InlineData("", 0.5)]
    [InlineData("*PREPRINT;", 0)]
    public void APerturbationRepeatsASupportsValueOnlyInCalculix(string dialect, double value)
    {
        InpJob job = Read(dialect + HeldCube + "*STEP,NLGEOM;*STATIC;*BOUNDARY;TOP,3,3,0.5;*END STEP;"
            + "*STEP,PERTURBATION;*STATIC;*END STEP");

        var step = (StaticStep)job.Steps[1].Step;
        Assert.True(step.IsPerturbation);
        Assert.Equal(value, step.Supports.Single(support => support.Name == "TOP").Value.At(1));
    }

    [Fact]
    public void BucklingModesNeedTheSupportsOfTheirLoad()
    {
        const string Buckle = "*PREPRINT;" + Cube + "*STEP,PERTURBATION;*BUCKLE;1;"
            + "*BOUNDARY,OP=NEW,LOAD CASE=1;BASE,1,3;*BOUNDARY,OP=NEW,LOAD CASE=2;BASE,1,3;*END STEP";

        Assert.Equal(3, Read(Buckle).Steps[0].Step.Supports.Count);
        Assert.Contains("LOAD CASE", Errors(Buckle.Replace("2;BASE", "2;TOP")).Single().Message);
    }

    [Theory]
    [InlineData("1,3,1,2,3,4,5,6", false)]
    [InlineData("CUBE,1,2,3,4,5,6;*PREPRINT", true)]
    public void InitialStressIsGivenByPointInCalculixAndByElementInAbaqus(string line, bool isWhole)
    {
        InpJob job = Read(Cube + "*INITIAL CONDITIONS,TYPE=STRESS;" + line);

        var stress = new SymmetricTensor(1, 2, 3, Xy: 4, Yz: 6, Zx: 5);
        Assert.Equal(stress, job.Model.InitialStress(new(0, 0), 2, default));
        Assert.Equal(isWhole ? stress : default, job.Model.InitialStress(new(0, 0), 7, default));
    }

    [Fact]
    public void ANonlinearSpringListsTheForceBeforeTheStretch()
    {
        InpJob job = Read(Cube + "*ELEMENT,TYPE=SPRINGA,ELSET=S;2,1,7;*SPRING,ELSET=S,NONLINEAR;;0,0;10,1;100,2");

        Assert.Equal(55, job.Model.Springs[0].Curve.At(1.5));
    }

    /// <summary>At the time 3, CalculiX gives the first 1.5.</summary>
    [Theory]
    [InlineData("0,1;2,3;4", 1.5)]
    [InlineData("0,1;2,3,0.001;4,5", 4)]
    public void ATimeWithoutAValueIsZeroOrLeftOutWithAWarning(string points, double value)
    {
        InpJob job =
            Read(HeldCube + $"*AMPLITUDE,NAME=A;{points};" + Step("*CLOAD,AMPLITUDE=A;TOP,3,.25", "*STATIC;1,3"));

        AssertNear([value], job.Top());
        Assert.Contains("has no value", job.Warnings.Single().Message);
    }
}
