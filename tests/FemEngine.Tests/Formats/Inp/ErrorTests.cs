using FemEngine.Analysis.Model;
using FemEngine.Formats;
using FemEngine.Formats.Inp;
using static FemEngine.Tests.Formats.Inp.SmallDecks;

namespace FemEngine.Tests.Formats.Inp;

public class ErrorTests
{
    private static readonly string Clean = HeldCube + Step("*CLOAD;TOP,3,0.25");

    /// <summary>The fault is on the last line of the new text.</summary>
    [Theory]
    [InlineData("TOP,3", "TPO,3", "no node set 'TPO'; did you mean 'TOP'?")]
    [InlineData("*NSET,NSET=BASE", "*NSET,NSET=\"BA SE\";1;*NSET,NSET=BASE", "from 'BA SE' only in its blanks")]
    [InlineData("TOP,3", "99,3", "node 99 is not defined")]
    [InlineData("1,1,2,3,4,5,6,7,8", "1,1,2,3,4,5,6,7,9", "node 9 is not defined")]
    [InlineData("1,1,2,3,4,5,6,7,8", "1,1,2,3,4,5,6,7", "does not have the 8 nodes")]
    [InlineData("MATERIAL=UNIT", "MATERIAL=STEEL", "no material 'STEEL'")]
    [InlineData("8,0,1,1", "8,0,1,1;8,0,1,2", "node 8 is defined twice")]
    [InlineData(
        "5,6,7,8;*NSET,NSET=BASE", "5,6,7,8;1,1,2,3,4,5,6,7,8;*NSET,NSET=BASE", "element 1 is defined twice", 1)]
    [InlineData("*NSET,NSET=BASE", "*ELEMENT,TYPE=C3D4;2,1,2,4,5;*NSET,NSET=BASE", "element 2 has no section", 1)]
    [InlineData("8,0,1,1", "8,0,1,l", "'l' is not a number")]
    [InlineData("8,0,1,1", "8,0,1 1", "'1 1' is not a number")]
    [InlineData("0.25", "0,25", "decimals take a point")]
    [InlineData("0.25", "NaN", "'NaN' is not")]
    [InlineData("CUBE,S2", "CUBE,S7", "has no face 7")]
    [InlineData("BASE,1,3", "BASE,1,8", "no degree of freedom 8")]
    [InlineData("*STATIC", "*DYNAMIC", "*DYNAMIC is not supported")]
    [InlineData("*STATIC", "*STATIC,RIKS", "'RIKS' of *STATIC is not supported")]
    [InlineData("*STATIC", "*COUPLED TEMPERATURE-DISPLACEMENT", "transient")]
    [InlineData("*CLOAD", "*CLAOD", "did you mean *CLOAD?")]
    [InlineData("*CLOAD", "*CLOAD,USER", "'USER' of *CLOAD is not supported")]
    [InlineData("*CLOAD", "*CLOAD,AMPLITUDE=NONE", "no amplitude 'NONE'")]
    [InlineData("*CLOAD;TOP,3", "*DLOAD;CUBE,P2NU", "'P2NU'")]
    [InlineData("*CLOAD;TOP,3,0.25", "*RADIATE;CUBE,R2,0,1", "*PHYSICAL CONSTANTS", 1)]
    [InlineData("*CLOAD;TOP,3,0.25", "*FILM;CUBE,F2FC,1,1", "'F2FC'")]
    [InlineData("*DENSITY;2", "*CREEP;2,1,0", "*CREEP is not supported", 1)]
    [InlineData("*DENSITY;2", "*PLASTIC;2,0.1", "a plastic strain that rises from 0")]
    [InlineData("*DENSITY;2", "*DENSITY;2,100;3,50", "must rise")]
    [InlineData("*STEP", "*CONTACT;*STEP", "*CONTACT is not supported", 1)]
    [InlineData("*STEP", "*TIE,CYCLIC SYMMETRY;LID,LID;*STEP", "CYCLICSYMMETRY", 2)]
    [InlineData("*STEP", "*INITIAL CONDITIONS,TYPE=VELOCITY;*STEP", "TYPE=VELOCITY", 1)]
    [InlineData("*STEP", "*ELEMENT,TYPE=B31;2,1,2;*STEP", "B31 is not supported", 2)]
    [InlineData("*STEP", "*ELEMENT,TYPE=S4R;2,1,2,3,4;*STEP", "S4R is not supported", 2)]
    [InlineData("*STEP", "*ELEMENT,TYPE=T3D2,ELSET=CUBE;2,1,2;*STEP", "T3D2 is not supported", 2)]
    [InlineData("*STEP", "*ELEMENT,TYPE=CPS4,ELSET=CUBE;2,1,2,3,4;*STEP", "cannot be mixed with solid", 2)]
    [InlineData("*END STEP", "*END STEP;*STEP,PERTURBATION;*STATIC;*TEMPERATURE;ALL,1;*END STEP", "loaded state", 2)]
    [InlineData("*END STEP", "*END STEP;*EQUATION", "between steps")]
    [InlineData("*END STEP", "*END STEP;*CLOAD", "belongs in a step")]
    [InlineData("*END STEP", "*END STEP;*STEP", "never ends")]
    public void AFaultIsNamedWithItsLine(string clean, string faulty, string message, int linesUp = 0)
    {
        string deck = Clean.Replace(clean, faulty);
        int line = LineOf(Clean, clean) + faulty.Count(';') - linesUp;
        InputError error = Assert.Single(Errors(deck), error => error.Message.Contains(message));
        Assert.Equal(line, error.Place.Line);
    }

    [Fact]
    public void EveryFaultIsReportedOnceAndInOrder()
    {
        string deck =
            Clean.Replace("2,1,0,0", "2,x").Replace("=UNIT;*BOUNDARY", "=STEEL;*BOUNDARY").Replace("TOP,3", "LID,3");
        Assert.Equal(
            [LineOf(deck, "2,x"), LineOf(deck, "=STEEL"), LineOf(deck, "LID,3")],
            Errors(deck).Select(error => error.Place.Line));
    }

    [Theory]
    [InlineData("*AMPLITUDE,NAME=A;1,0,0,1", "*CLOAD,AMPLITUDE=A;TOP,3,1")]
    [InlineData("*TIME POINTS,NAME=A,GENERATE;1,0,0.5", "*NODE FILE,TIME POINTS=A;U")]
    [InlineData("*ORIENTATION,NAME=A;0,0,0,0,1,0", "*DSLOAD,ORIENTATION=A;LID,TRVEC,1,1,0,0")]
    public void AFaultyDefinitionIsNotReportedAgainWhereItIsUsed(string definition, string use) =>
        Assert.DoesNotContain("there is no", Assert.Single(Errors($"{HeldCube}{definition};{Step(use)}")).Message);

    [Theory]
    [InlineData("")]
    [InlineData("kind: cycloid")]
    [InlineData("*PART,NAME=P;" + CubeNodes + CubeElement + "*END PART")]
    public void ADeckNeedsElements(string deck) => Assert.Contains("no elements", Assert.Single(Errors(deck)).Message);

    [Fact]
    public void AnInvertedElementIsTracedToItsLine()
    {
        string deck = Clean.Replace("1,1,2,3,4,5,6,7,8", "17,5,6,7,8,1,2,3,4");
        InpJob job = Read(deck);
        InputError error = job.Locate(Assert.Throws<ModelException>(job.Solve));
        Assert.Equal(LineOf(deck, "17,5"), error.Place.Line);
        Assert.Contains("17", error.Message);
    }

    [Fact]
    public void ATenNodeTetrahedronInGmshOrderIsRefused()
    {
        const string Nodes = "*NODE;1;2,2;3,0,2;4,0,0,2;5,1;6,1,1;7,0,1;8,0,0,1;9,1,0,1;10,0,1,1;";
        string Deck(string last) =>
            $"{Nodes}*ELEMENT,TYPE=C3D10,ELSET=CUBE;1,1,2,3,4,5,6,7,8,{last};{UnitMaterial}{CubeSection}"
            + Step("*BOUNDARY;1,1,3;2,1,3;3,1,3");
        Assert.Single(Read(Deck("9,10")).Solve());
        Assert.Contains(".msh", Assert.Throws<ModelException>(Read(Deck("10,9")).Solve).Message);
    }

    [Theory]
    [InlineData("*END STEP", "*NODE FILE;U,CDIS;*END STEP", InpWarnings.UnknownOutput)]
    [InlineData("*END STEP", "*SECTION PRINT,NAME=A;SOF;*END STEP", InpWarnings.UnknownOutput)]
    [InlineData("*END STEP", "*CLOAD,OP=NEW;*END STEP", InpWarnings.Ignored)]
    [InlineData("TOP;5,6,7,8", "TOP;5,6,7,8,99", InpWarnings.UndefinedMember)]
    [InlineData("1,1,2,3,4,5,6,7,8", "1,1,2,3,4,5,6,7,8,9,10", InpWarnings.Ignored)]
    [InlineData("*STATIC", "*STATIC;1,1;**CLOAD;TOP,3,5", InpWarnings.Ignored)]
    [InlineData("C3D8", "C3D8H", InpWarnings.ElementReplaced)]
    public void WhatCannotChangeTheAnswerIsAWarning(string clean, string odd, string code)
    {
        InpJob job = Read(Clean.Replace(clean, odd));
        Assert.Equal(code, Assert.Single(job.Warnings).Code);
        AssertNear([1], job.Top());
    }

    [Theory]
    [InlineData("100", "2.1e11", true)]
    [InlineData("100", "2.1e5", false)]
    [InlineData("0.1", "2.1e11", false)]
    public void PascalsInAMillimetreModelAreSuspect(string size, string modulus, bool isSuspect)
    {
        InpJob job = Read($"*NODE;1;2,{size};3,0,{size};*ELEMENT,TYPE=CPS3,ELSET=CUBE;1,1,2,3;"
            + $"*MATERIAL,NAME=UNIT;*ELASTIC;{modulus},0.3;{CubeSection}");
        Assert.Equal(isSuspect, job.Warnings.Any(warning => warning.Code == InpWarnings.SuspectUnits));
    }
}
