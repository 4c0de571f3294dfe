using FemEngine.Formats.Inp;
using FemEngine.Meshing.Geometry;
using static FemEngine.Tests.Formats.Inp.SmallDecks;

namespace FemEngine.Tests.Formats.Inp;

public class ModelKeywordTests
{
    private const string Points = "*NODE;9,.5,.5,1;10,0,0,3;*NSET,NSET=REF;9;";
    private const string Coupling = "*COUPLING,CONSTRAINT NAME=C,REF NODE=REF,SURFACE=LID;";

    [Theory]
    [InlineData("*RIGID BODY,NSET=TOP,REF NODE=9,ROT NODE=10")]
    [InlineData("*RIGID BODY,REF NODE=REF,TIE NSET=TOP")]
    [InlineData(Coupling + "*KINEMATIC")]
    [InlineData(Coupling + "*KINEMATIC;1,2;3")]
    [InlineData(Coupling + "*DISTRIBUTING,WEIGHTING METHOD=UNIFORM")]
    [InlineData("*KINEMATIC COUPLING,REF NODE=9;TOP")]
    [InlineData("*ELEMENT,TYPE=DCOUP3D,ELSET=D;2,9;*DISTRIBUTING COUPLING,ELSET=D;TOP,1")]
    [InlineData("*EQUATION;2;TOP,3,1;9,3,-1")]
    public void AReferenceNodePassesOnItsLoad(string constraint)
    {
        InpJob job = Read($"{HeldCube}{Points}{constraint};{Step("*CLOAD;9,3,1")}");
        AssertNear(new Point3(0, 0, 1), job.Moved(7));
    }

    [Fact]
    public void ARotationNodeTurnsTheBody()
    {
        InpJob job = Read($"{HeldCube}{Points}*RIGID BODY,NSET=TOP,REF NODE=9,ROT NODE=10;"
            + Step("*BOUNDARY;9,1,3;10,1,2;10,3,3,0.1"));
        AssertNear(new Point3(-0.05, 0.05), job.Moved(7));
    }

    [Fact]
    public void ADistributingCouplingWeighsNodesByTheirAreas()
    {
        InpJob job = Read($"*PREPRINT;{Cube}*NODE;9,.25,.5,1;*SURFACE,NAME=N,TYPE=NODE;5,3;8,3;6,1;7;"
            + "*COUPLING,REF NODE=9,SURFACE=N;*DISTRIBUTING;");
        Assert.Equal(
            [(5, 3.0), (8, 3), (6, 1), (7, 1)],
            job.Model.Couplings[0].Nodes.Select(job.Model.Mesh.NodeNumber).Zip(job.Model.Couplings[0].Weights));
    }

    [Fact]
    public void ARigidBodyNeedsNeitherReferenceNodeNorSection()
    {
        InpJob job = Read($"{HeldCube}*NODE;9,0,0,2;*ELEMENT,TYPE=C3D4,ELSET=CAP;2,5,6,8,9;*NSET,NSET=R,ELSET=CAP;"
            + "*NSET,NSET=R;7;*RIGID BODY,NSET=R;" + Step("*CLOAD;TOP,3,.25"));
        AssertNear(new Point3(0, 0, 1), job.Moved(9));
    }

    [Theory]
    [InlineData("*RIGID BODY,NSET=TOP,REF NODE=9,ROT NODE=10")]
    [InlineData(Coupling + "*DISTRIBUTING;1,3")]
    public void AMomentThatWouldBeLostIsRefused(string constraint) => Assert.Contains(
        "would be lost", Assert.Single(Errors($"{HeldCube}{Points}{constraint};{Step("*CLOAD;9,4,1")}")).Message);

    /// <summary>A spring of 4 from the ground to the top, beside the cube's own stiffness of 1.</summary>
    [Theory]
    [InlineData("SPRINGA;2,9,10;*SPRING,ELSET=K;;4.")]
    [InlineData("SPRING1;2,9;*SPRING,ELSET=K;3;4.")]
    [InlineData("SPRING2;2,9,10;*SPRING,ELSET=K;3,1;4.")]
    [InlineData("SPRING1;2,9;*ORIENTATION,NAME=O;0,0,1,1,0,0;*SPRING,ELSET=K,ORIENTATION=O;1;4.")]
    public void ASpringSharesTheLoad(string spring)
    {
        InpJob job = Read($"{HeldCube}*NODE;9,0,0,1;10,0,0,3;*EQUATION;2;TOP,3,1,9,3,-1;*ELEMENT,ELSET=K,TYPE={spring};"
            + Step("*BOUNDARY;10,1,3;9,1,2;*CLOAD;9,3,1"));
        AssertNear([0.2], job.Top());
    }

    [Fact]
    public void ATransformTurnsLoadsAndSupports()
    {
        InpJob job = Read($"{HeldCube}*TRANSFORM,NSET=TOP;0,0,1,1,0,0;{Step("*BOUNDARY;TOP,2,3;*CLOAD;TOP,1,.25")}");
        AssertNear(new Point3(0, 0, 1), job.Moved(7));
    }

    /// <summary>Each has a modulus of 4 along z, once it is oriented and at its temperature.</summary>
    [Theory]
    [InlineData("*ELASTIC;2,0,-10;6,0,10", "")]
    [InlineData("*ELASTIC,TYPE=ORTHO;1,0,2,0,0,4,1,1;1", "")]
    [InlineData("*ELASTIC,TYPE=ENGINEERING CONSTANTS;4,2,1,0,0,0,1,1;1,20", ",ORIENTATION=O")]
    [InlineData("*ELASTIC,TYPE=ANISO;1,0,2,0,0,4;0,1,0,0,0,0,1;0,0,0,0,1", "")]
    public void ElasticConstantsAreReadInTheManualsOrder(string elastic, string orientation)
    {
        InpJob job =
            Read(HeldCube.Replace("*ELASTIC;1,0", elastic).Replace("MATERIAL=UNIT", "MATERIAL=UNIT" + orientation)
            + "*ORIENTATION,NAME=O;0,0,1,1,0,0;" + Step("*DLOAD;CUBE,P2,-1"));
        AssertNear([0.25], job.Top());
    }

    [Theory]
    [InlineData("", "11,22,33,1,2,3")]
    [InlineData("*PREPRINT;", "11,1,22,2,3,33")]
    public void EachProgramHasItsOwnOrderOfConductivities(string dialect, string values)
    {
        InpJob job = Read(dialect + Cube.Replace("*CONDUCTIVITY;1", "*CONDUCTIVITY,TYPE=ANISO;" + values));
        Assert.Equal([11, 22, 33, 1, 2, 3], job.Model.Sections[0].Material.Conductivity.Rows[0]);
    }
}
