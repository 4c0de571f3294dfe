using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Formats;
using FemEngine.Formats.Inp;
using static FemEngine.Tests.Formats.Inp.SmallDecks;

namespace FemEngine.Tests.Formats.Inp;

public class ContactKeywordTests
{
    private const string Pair = "*CONTACT PAIR,INTERACTION=I;SOLE,LID;*SURFACE INTERACTION,NAME=I;";
    private const string Behavior = "*SURFACE BEHAVIOR,PRESSURE-OVERCLOSURE=";

    [Theory]
    [InlineData("", null, 0, double.PositiveInfinity, false)]
    [InlineData(Behavior + "HARD;*FRICTION;0.2", null, 0.2, double.PositiveInfinity, false)]
    [InlineData("*FRICTION;0.2,50;" + Behavior + "LINEAR;1e4,3;*CONTACT DAMPING;5", 1e4, 0.2, 50, false)]
    [InlineData(Behavior + "TIED;1e4;*FRICTION;1,50", 1e4, 1, 50, true)]
    [InlineData("1.,;*FRICTION,SLIP TOLERANCE=0.005;0.2,50;*PREPRINT", null, 0.2, double.PositiveInfinity, false)]
    public void AnInteractionGivesItsPairALaw(string cards, double? slope, double friction, double stick, bool isTied)
    {
        ContactPair pair = Read(Stack() + Pair + cards).Model.Contacts.Single();

        LinearPressure pressure = slope is null ? null : new(slope.Value);
        Assert.Equal(
            new() { Pressure = pressure, Friction = friction, StickStiffness = stick, IsTied = isTied }, pair.Law);
        Assert.Equal(("SOLE on LID", true), (pair.Name, pair.SlidesFar));
    }

    /// <summary>Each manual's formula, for c0 = 2 and p0 = 5.</summary>
    [Theory]
    [InlineData("EXPONENTIAL;2,5", 0.05, -2)]
    [InlineData("EXPONENTIAL;2,5", 50, 1)]
    [InlineData("EXPONENTIAL;2,5;*PREPRINT", 0, -2)]
    [InlineData("EXPONENTIAL;2,5;*PREPRINT", 5, 0)]
    [InlineData("EXPONENTIAL;2,5;*PREPRINT", 15.398436, 1.0135)]
    [InlineData("TABULAR;0,-9;0,-1;4,1;8,2", 2, 0)]
    public void SoftContactOverlapsAsItsManualSays(string law, double pressure, double overlap) => Assert.Equal(
        overlap, Read(Stack() + Pair + Behavior + law).Model.Contacts[0].Law.Pressure.At(pressure).Overlap, 1e-3);

    [Fact]
    public void ChangesOfLawLastUntilTheyAreChangedAgain()
    {
        InpJob job = Read(Stack() + Pair + "*FRICTION;0.1;" + Step("")
            + Step("*CHANGE FRICTION,INTERACTION=I;*FRICTION;0.3")
            + Step("*MODEL CHANGE,TYPE=CONTACT PAIR,REMOVE;SOLE,LID")
            + Step($"*CHANGE SURFACE BEHAVIOR,INTERACTION=I;{Behavior}LINEAR;7")
            + Step("*MODEL CHANGE,TYPE=CONTACT PAIR,ADD;SOLE,LID;*CHANGE FRICTION,INTERACTION=I,RESET"));

        ContactPair pair = job.Model.Contacts[0];
        Assert.Equal(
            [(0.1, false, true), (0.3, false, true), (0.3, true, true), (0.3, true, false), (0.1, false, false)],
            job.Steps.Select(step => ((StaticStep)step.Step).ContactLaws.GetValueOrDefault(pair.Name, pair.Law))
                .Select(law => (law.Friction, law.IsOff, law.Pressure is null)));
    }

    [Fact]
    public void ANodeSurfaceIsTheFacesThatItCoversAndTheNodesLeftOver()
    {
        InpJob job = Read(Stack() + "*SURFACE,NAME=DOTS,TYPE=NODE;11;12;13;14;17;" + Pair.Replace("SOLE", "DOTS"));

        Assert.Equal(job.Model.Mesh.FacetSets["SOLE"], job.Model.Contacts[0].Slave);
        Assert.Equal([job.Node(17)], job.Model.Contacts[0].SlaveNodes);
    }

    [Theory]
    [InlineData("NODE TO SURFACE", 0)]
    [InlineData("SURFACE TO SURFACE", 1)]
    public void ThePairsTypeChoosesBetweenSurfacesOfOneName(string type, int faces)
    {
        InpJob job = Read(Stack() + "*SURFACE,NAME=SOLE,TYPE=NODE;11;*SURFACE,NAME=LID,TYPE=NODE;5;"
            + Pair.Replace("=I;SOLE", $"=I,TYPE={type};SOLE"));

        Assert.Equal((faces, 1 - faces), (job.Model.Contacts[0].Slave.Length, job.Model.Contacts[0].SlaveNodes.Length));
    }

    [Theory]
    [InlineData(1.1, "0.2", 1, 1)]
    [InlineData(1.1, "0.05", 1.1, 1.1)]
    [InlineData(0.9, "0", 1, 1)]
    [InlineData(1.1, "ONE", 1, 1.1)]
    public void AdjustMovesSlaveNodesOntoTheMaster(double sole, string adjust, double first, double second)
    {
        InpJob job = Read(Stack(sole) + "*NSET,NSET=ONE;11;" + Pair.Replace("=I;SOLE", $"=I,ADJUST={adjust};SOLE"));

        AssertNear(new(0, 0, first), job.Model.Mesh.Location(job.Node(11)));
        AssertNear(new(1, 0, second), job.Model.Mesh.Location(job.Node(12)));
    }

    [Fact]
    public void AdjustLeavesANodeThatOverhangsTheMaster()
    {
        string deck = Stack(1.1).Replace("12,1,0", "12,1.3,0") + Pair.Replace("=I;SOLE", "=I,ADJUST=0.5;SOLE");

        InpJob job = Read(deck);

        AssertNear(new(1.3, 0, 1.1), job.Model.Mesh.Location(job.Node(12)));
    }

    [Fact]
    public void ClearanceAndWhatIsLeftOfAnInterferenceSetTheGap()
    {
        ContactPair pair = Read(Stack() + Pair + "*CLEARANCE,SLAVE=SOLE,MASTER=LID,VALUE=0.5;"
            + Step("*CONTACT INTERFERENCE,AMPLITUDE=STEP;SOLE,LID,-0.25")).Model.Contacts[0];

        Assert.Equal((0.5, 0.25), (pair.Clearance, pair.Interference));
    }

    [Fact]
    public void AFaultOfAPairPointsAtItsLine()
    {
        string deck = Stack() + Pair + Step("");

        InputError error = Read(deck).Locate(new ModelException("wrong") { Subject = "SOLE on LID" });

        Assert.Equal(LineOf(deck, "SOLE,LID"), error.Place.Line);
    }

    [Theory]
    [InlineData("*CONTACT PAIR,INTERACTION=J;LID,SOLE", "no surface interaction 'J'")]
    [InlineData("*CONTACT PAIR,INTERACTION=I;SOLE,LID", "defined twice")]
    [InlineData("*CONTACT PAIR,INTERACTION=I;LID", "with itself")]
    [InlineData("*SURFACE BEHAVIOR,NO SEPARATION", "'NOSEPARATION'")]
    [InlineData(Behavior + "TABULAR;1,0;2,1", "start at no pressure")]
    [InlineData("*FRICTION;0.1,0,0,20;0.2,0,0,90", "varies")]
    [InlineData("*CLEARANCE,SLAVE=LID,MASTER=SOLE,VALUE=1", "check their order")]
    [InlineData("*GAP CONDUCTANCE;1;*STEP;*HEAT TRANSFER;*END STEP", "*GAP CONDUCTANCE is not supported")]
    [InlineData("*STEP;*STATIC;*FRICTION;0.1;*END STEP", "after *CHANGE FRICTION")]
    [InlineData("*STEP;*STATIC;*MODEL CHANGE,TYPE=ELEMENT,REMOVE;1;*END STEP", "of elements")]
    [InlineData("*STEP;*FREQUENCY;1;*MODEL CHANGE,TYPE=CONTACT PAIR,ADD;SOLE,LID;*END STEP", "in this step")]
    public void WhatWouldChangeTheAnswerIsRefused(string cards, string message) =>
        Assert.Contains(message, Assert.Single(Errors(Stack() + Pair + cards)).Message);
}
