using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Formats.Inp;
using FemEngine.Meshing.Geometry;
using static FemEngine.Tests.Formats.Inp.SmallDecks;

namespace FemEngine.Tests.Formats.Inp;

/// <summary>How loads pass from step to step. The rules are those that CalculiX 2.20 shows on the same decks.</summary>
public class StepKeywordTests
{
    /// <summary>Bars part the steps.</summary>
    [Theory]
    [InlineData("*DLOAD;CUBE,P2,-1;1,P2,-2||*DSLOAD;LID,P,-5|*DLOAD,OP=NEW", new double[] { 3, 3, 5, 0 })]
    [InlineData(
        "*CLOAD;TOP,3,.25;*CLOAD;TOP,3,.5|*CLOAD;TOP,1,0|*CLOAD;TOP,3,1|*CLOAD,OP=NEW", new double[] { 3, 3, 4, 0 })]
    [InlineData("*BOUNDARY;TOP,3,3,1;TOP,3,3,2|*BOUNDARY;TOP,3|*BOUNDARY,OP=NEW;BASE,1,3;*DLOAD;1,P2,-4",
        new double[] { 2, 0, 4 })]
    [InlineData("*DLOAD;1,P2,-4|*BOUNDARY,FIXED;TOP,3;*DLOAD,OP=NEW|", new double[] { 4, 4, 4 })]
    [InlineData(
        "*DLOAD;CUBE,GRAV,1,0,0,1;CUBE,GRAV,2,0,0,1|*DLOAD;CUBE,GRAV,5,0,0,1|*DLOAD;CUBE,GRAV,1,0,0,-1",
            new double[] { 3, 5, 4 })]
    [InlineData("*DLOAD;CUBE,BZ,2|*DSLOAD,OP=NEW;LID,TRVEC,3,0,0,2", new double[] { 1, 3 })]
    [InlineData("1,3;*DLOAD,AMPLITUDE=STEP;1,P2,-1|1,2|*DLOAD,AMPLITUDE=TOTAL;1,P2,-1|", new double[] { 3, 3, 6, 7 })]
    [InlineData("1,3;*DLOAD,AMPLITUDE=STEP,TIME DELAY=1;1,P2,-1;*DLOAD;1,P2,-5", new double[] { 7 })]
    [InlineData("*AMPLITUDE,NAME=A,SHIFTX=.5,SHIFTY=100;0,0,10,10;*DLOAD,AMPLITUDE=A;1,P2,-1", new double[] { 100.5 })]
    [InlineData("*AMPLITUDE,NAME=A,DEFINITION=SMOOTH STEP;0,0,4,1;*DLOAD,AMPLITUDE=A;1,P2,-1024", new double[] { 106 })]
    [InlineData(
        "*INITIAL CONDITIONS,TYPE=TEMPERATURE;ALL,1;*TEMPERATURE;ALL,3||*TEMPERATURE,OP=NEW", new double[] { 2, 2, 0 })]
    public void StaticLoadsCarryOver(string steps, double[] rises) =>
        AssertNear(rises, Read(HeldCube + string.Concat(steps.Split('|').Select(cards => Step(cards)))).Top());

    [Theory]
    [InlineData(
        "*FILM;CUBE,F2,10,1;CUBE,F2,20,1|*DFLUX;1,S2,1;*DSFLUX;LID,S,1|*FILM,OP=NEW", new double[] { 10, 11, 2 })]
    [InlineData("*CFLUX;TOP,11,1|*CLOAD,OP=NEW;*DFLUX;CUBE,BF,2|*CFLUX,OP=NEW", new double[] { 4, 5, 1 })]
    [InlineData("*CFLUX;TOP,11,1|*CFLUX,ADD;TOP,11,.5", new double[] { 4, 6 })]
    [InlineData("1,3;*SFILM,FILM AMPLITUDE=STEP;LID,F,8,1", new double[] { 6 })]
    [InlineData("*PHYSICAL CONSTANTS,ABSOLUTE ZERO=-1,STEFAN BOLTZMANN=2;*SRADIATE;LID,R,0,.5;*DFLUX;1,S2,16",
        new double[] { 1 })]
    public void HeatLoadsCarryOver(string steps, double[] temperatures) => AssertNear(
        temperatures, Read(HeldCube + string.Concat(steps.Split('|').Select(cards => Step(cards, Steady)))).Top());

    [Fact]
    public void AbaqusKeepsItsFamiliesApartAndReplacesGravity()
    {
        InpJob job = Read("*PREPRINT;" + HeldCube + Step("*DLOAD;,GRAV,1,0,0,1;*DSLOAD;LID,P,-10")
            + Step("*DSLOAD,OP=NEW") + Step("*DLOAD;,GRAV,3,0,0,-1"));
        AssertNear([11, 1, -3], job.Top());
    }

    [Fact]
    public void AnAbaqusPerturbationLeavesNothingBehind()
    {
        InpJob job = Read("*PREPRINT;" + HeldCube + "*STEP,PERTURBATION;*STATIC;*DSLOAD;LID,P,-10;*END STEP;"
            + Step("*CLOAD;TOP,3,.25"));
        AssertNear([10, 1], job.Top());
    }

    /// <summary>One consistent element has omega^2 = 3 E/(rho L^2), with E at the base state's temperature.</summary>
    [Theory]
    [InlineData("*STEP,PERTURBATION", "1")]
    [InlineData("*STEP", "1")]
    [InlineData("*STEP,PERTURBATION", ", , 0.5, , ,")]
    public void AnAbaqusFrequencyStepMayFollowAStaticOne(string step, string modes)
    {
        Frame[] frames = Read("*PREPRINT;" + HeldCube.Replace("*ELASTIC;1,0", "*ELASTIC;1,0,0;4,0,1")
            + Step("*CLOAD;TOP,3,1;*TEMPERATURE;ALL,1") + $"{step};*FREQUENCY;{modes};*BOUNDARY;ALL,1,2;*END STEP;"
            + Step("*TEMPERATURE;ALL,0;*CLOAD;TOP,3,0;TOP,1,1")).Solve();

        Assert.Equal(6, frames[1].Mode.Eigenvalue, 1e-8);
        Assert.NotEqual(0, frames[2].Deformation.Displacement(6).X);
    }

    [Fact]
    public void AnAbaqusPerturbationFeelsOnlyItsOwnLoads() => AssertNear([4, 1, 4], Read("*PREPRINT;" + HeldCube
        + Step("*CLOAD;TOP,3,1") + "*STEP,PERTURBATION;*STATIC;*DSLOAD;LID,P,-1;*END STEP;" + Step("")).Top());

    /// <summary>A bar of density 2 on the axis stretches by 2 w^2 / 3 at its end.</summary>
    [Fact]
    public void ACentrifugalLoadActsAwayFromItsAxis() =>
        AssertNear([2], Read(HeldCube + Step("*BOUNDARY;ALL,1,2;*DLOAD;CUBE,CENTRIF,3,0,.5,0,1,0,0")).Top());

    [Fact]
    public void ACoupledSteadyStepConductsAndThenExpands() => AssertNear(
        [6, 3], Read(HeldCube + Step("*BOUNDARY;TOP,11,11,6;ALL,1,2", "*COUPLED TEMPERATURE-DISPLACEMENT,STEADY STATE"))
            .Top());

    [Fact]
    public void TotalTimeSkipsModesAndCanBeReset()
    {
        InpJob job = Read(HeldCube + Step("1,3") + Step("1", "*FREQUENCY") + Step("1,2", "*STATIC,TIME RESET")
            + Step("", "*STATIC,TOTAL TIME AT START=7") + Step(""));
        Assert.Equal([3, 3, 3, 8, 9], job.Solve().Select(frame => frame.TotalTime));
    }

    [Theory]
    [InlineData("", 19)]
    [InlineData(",AMPLITUDE=RAMP", 14)]
    public void ATransientStepChangesAtOnceUnlessItRamps(string amplitude, double halfway)
    {
        InpJob job = Read(HeldCube + Step("*BOUNDARY;TOP,11,11,9", Steady)
            + $"*STEP{amplitude};*HEAT TRANSFER,DIRECT;.5,2;*BOUNDARY;TOP,11,11,19;*END STEP");
        var step = (HeatStep)job.Steps[1].Step;
        Assert.Equal((0.5, true), (step.Transient.First, step.Transient.AreFixed));
        Assert.Equal(halfway, step.Supports.Single(support => support.Name == "TOP").Value.At(1));
    }

    [Theory]
    [InlineData("", 0)]
    [InlineData("*PREPRINT;", 2)]
    public void ARemovedLoadRampsDownOnlyInAbaqus(string dialect, double halfway)
    {
        InpJob job = Read(dialect + HeldCube + Step("*CLOAD;7,3,4") + Step("*CLOAD,OP=NEW"));
        Assert.Equal(halfway, ((StaticStep)job.Steps[1].Step).PointLoads.Sum(load => load.Magnitude.At(0.5)));
    }

    /// <summary>The top moves along z only, against a stiffness of 1 and with a third of the mass of 2.</summary>
    [Fact]
    public void ModesAreThoseOfTheInitialTemperatures()
    {
        InpJob job = Read(HeldCube.Replace("*ELASTIC;1,0", "*ELASTIC;1,0,0;9,0,1")
            + Step("*BOUNDARY;ALL,1,2;*TEMPERATURE;ALL,1") + Step("1", "*FREQUENCY"));
        Assert.Equal(1.5, job.Solve()[1].Mode.Eigenvalue, 1e-9);
    }

    /// <summary>T = 1 - x^2 on -1 to 1 is zero at the corners, and its nearest plane is its mean, 2/3.</summary>
    [Fact]
    public void MidsideTemperaturesCountInAQuadraticBox()
    {
        InpJob job = Read("*NODE;1;2,1;3,1,1;4,0,1;5,.5;6,1,.5;7,.5,1;8,0,.5;"
            + $"*ELEMENT,TYPE=CPS8,ELSET=CUBE;1,1,2,3,4,5,6,7,8;{UnitMaterial}{CubeSection}"
            + Step("*BOUNDARY;1,1,2;2,2;*TEMPERATURE;5,1;7,1"));
        AssertNear(new Point3(2.0 / 3, 2.0 / 3), job.Moved(3));
    }

    [Fact]
    public void SupportsAreNamedAfterTheirSetOrTheirFirstNode()
    {
        InpJob job = Read(Cube + Step("*BOUNDARY;base,3;1,1,2;2,2;*BOUNDARY;3,1"));
        Assert.Equal(["BASE", "node 1 and 1 more", "node 3"],
            job.Steps[0].Step.Supports.Select(support => support.Name).Distinct());
    }

    [Fact]
    public void AStepsFirstRequestOfAFamilyReplacesTheOldOnes()
    {
        InpJob job = Read(HeldCube + "*TIME POINTS,NAME=T,TIME=TOTAL TIME,GENERATE;0,2,.75;"
            + Step("*NODE PRINT,NSET=top;U;*NODE PRINT,NSET=BASE,TOTALS=ONLY;RF;*EL FILE,FREQUENCY=3;S,NOE")
            + Step("*NODE PRINT,NSET=ALL,TIME POINTS=T;NT"));
        Assert.Equal(
            [("TOP", "U", OutputTotals.No, 3), ("BASE", "RF", OutputTotals.Only, 3), (null, "S", OutputTotals.No, 3)],
            job.Steps[0].Requests.Select(request =>
                (request.SetName, request.Variables.Single(), request.Totals, request.Frequency)));
        Assert.Equal(["S", "NT"], job.Steps[1].Requests.Select(request => request.Variables.Single()));
        Assert.Equal([0.5, 1], job.Steps[1].Requests[0].Times);
    }

    [Fact]
    public void AbaqusFieldsGoOnFileAndHistoriesInPrint()
    {
        InpJob job = Read(HeldCube + Step("*OUTPUT,FIELD;*NODE OUTPUT;U;*ELEMENT OUTPUT,DIRECTIONS=YES;MISES,LE;"
            + "*OUTPUT,HISTORY;*NODE OUTPUT,NSET=TOP;U1,U2;*OUTPUT,HISTORY,FREQUENCY=0;*NODE OUTPUT,NSET=TOP;RF"));
        Assert.Equal(
            [(OutputTarget.File, "U"), (OutputTarget.File, "S E"), (OutputTarget.NodePrint, "U")],
            job.Steps[0].Requests.Select(request => (request.Target, string.Join(' ', request.Variables))));
    }
}
