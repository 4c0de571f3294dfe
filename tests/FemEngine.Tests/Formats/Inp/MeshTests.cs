using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using static FemEngine.Tests.Formats.Inp.SmallDecks;

namespace FemEngine.Tests.Formats.Inp;

public class MeshTests
{
    private const string Square = "*NODE;1;2,1;3,1,1;4,0,1;5,.5;6,1,.5;7,.5,1;8,0,.5;9,.5,.5;";
    private const string Part = "*PART,NAME=P;" + CubeNodes + CubeElement + CubeSets + CubeSection + "*END PART;";

    [Theory]
    [InlineData("DC3D8", "C3D8", false)]
    [InlineData("DC2D6", "CPS6", false)]
    [InlineData("DCAX8", "CAX8", false)]
    [InlineData("C3D20RT", "C3D20R", false)]
    [InlineData("C3D8IH", "C3D8I", true)]
    [InlineData("C3D10MH", "C3D10", true)]
    [InlineData("C3D10HS", "C3D10", true)]
    [InlineData("CPE8RH", "CPE8R", true)]
    [InlineData("CPS4I", "CPS4", true)]
    public void AVariantMapsToTheNearestElement(string name, string nearest, bool isReplaced)
    {
        ElementKind kind = ElementKind.Find(name);
        Assert.Equal((nearest, isReplaced), (kind.Type.Name, kind.IsReplaced));
    }

    /// <summary>A unit square of thickness 2, pulled along x by a unit pressure on its right edge.</summary>
    [Theory]
    [InlineData("CPS4;1,1,2,3,4", "1,P2")]
    [InlineData("CPS4;1,1,4,3,2", "1,P3")]
    [InlineData("CPS8;1,3,2,1,4,6,5,8,7", "1,P1")]
    [InlineData("CPE6;1,1,3,2,9,6,5;2,1,3,4,9,7,8", "1,P2")]
    public void ClockwiseElementsAreTurnedWithTheirFaces(string elements, string face)
    {
        InpJob job = Read($"{Square}*ELEMENT,ELSET=CUBE,TYPE={elements};{UnitMaterial}{CubeSection}2;"
            + Step($"*BOUNDARY;1,1,2;4,1;8,1;*DLOAD;{face},-1"));
        Assert.Equal(2, job.Model.Mesh.Dimension);
        AssertNear(new Point3(1, 0), job.Moved(3));
        Assert.Equal(2, job.Solve()[0].Equilibrium.Applied.Force.X, 1e-12);
    }

    [Fact]
    public void AnElementFoldedOverItsNeighbourIsNotTurned()
    {
        InpJob job =
            Read($"*NODE;1;2,1;3,0,1;4,.2,.2;*ELEMENT,ELSET=CUBE,TYPE=CPS3;1,1,2,3;2,2,4,3;{UnitMaterial}{CubeSection}"
            + Step("*BOUNDARY;1,1,2;2,1,2"));
        Assert.Equal([new CellId(0, 1)], Assert.Throws<ModelException>(job.Solve).Cells);
    }

    [Fact]
    public void BoundaryMarkersAreDroppedButStillNameNodesAndFaces()
    {
        InpJob job = Read(Cube + "*ELEMENT,TYPE=T3D2,ELSET=Line1;2,1,2;*ELEMENT,TYPE=CPS4,ELSET=Low;3,1,2,3,4;"
            + "*ELEMENT,TYPE=CPS4,ELSET=High;4,8,7,6,5;*SURFACE,NAME=Pulled;High;"
            + Step("*BOUNDARY;Low,1,3;*DSLOAD;Pulled,P,-1"));
        Assert.Equal("CUBE", Assert.Single(job.Model.Mesh.Blocks).Name);
        AssertNear([1], job.Top());
    }

    [Fact]
    public void ASurfaceWithoutSidesIsTheFreeFaces()
    {
        InpJob job = Read(Cube + "*NODE;9,0,0,2;10,1,0,2;11,1,1,2;12,0,1,2;*ELEMENT,TYPE=C3D8,ELSET=CUBE;"
            + "2,5,6,7,8,9,10,11,12;*SURFACE,NAME=SKIN;1,");
        Assert.Equal([0, 2, 3, 4, 5], job.Model.Mesh.FacetSets["SKIN"].Select(facet => facet.Side));
    }

    [Fact]
    public void InstancesArePlacedAndNumberedApart()
    {
        InpJob job = Read(Part + "*ASSEMBLY,NAME=A;*INSTANCE,NAME=One,PART=P;*END INSTANCE;"
            + "*INSTANCE,NAME=Two,PART=P;5,0,0;5,0,0,5,1,0,90;*END INSTANCE;*NODE;1,7,7,7;"
            + "*NSET,NSET=Feet,INSTANCE=One,GENERATE;1,4;*NSET,NSET=Feet;Two.BASE;"
            + "*ELSET,ELSET=Picked,INTERNAL,INSTANCE=Two;1;*SURFACE,NAME=End;Picked,S2;*END ASSEMBLY;" + UnitMaterial
            + Step("*BOUNDARY;Feet,PINNED;*DSLOAD;End,P,-2;*CLOAD;One.5,3,.25;One.6,3,.25;One.7,3,.25;One.8,3,.25"));
        Mesh mesh = job.Model.Mesh;
        Assert.Equal(Enumerable.Range(1, 17), mesh.NodeNumbers);
        Assert.Equal(["One.CUBE", "Two.CUBE"], mesh.Blocks.Select(block => block.Name));
        AssertNear(new Point3(6, 1, -1), mesh.Location(job.Node(8 + 7)));
        AssertNear(new Point3(0, 0, 1), job.Moved(7));
        AssertNear(new Point3(2, 0, 0), job.Moved(8 + 7));
    }

    [Fact]
    public void AnOrientationTurnsWithItsInstance()
    {
        InpJob job =
            Read(Part.Replace("MATERIAL=UNIT;", "MATERIAL=UNIT,ORIENTATION=O;*ORIENTATION,NAME=O;1,0,0,0,1,0;3,30;")
            + "*INSTANCE,NAME=I,PART=P;4,5,6;0,0,0,0,0,1,60;*END INSTANCE;" + UnitMaterial);
        AssertNear(new Point3(0, 1), job.Model.Sections[0].Orientation.At(default).X);
    }

    [Fact]
    public void AMeshInsideAnInstanceNeedsNoSection()
    {
        using var folder = new ScratchFolder();
        Mesh mesh = InpReader.ReadMesh(folder.Write("mesh.inp", Text("*PART,NAME=P;*END PART;*ASSEMBLY;"
            + $"*INSTANCE,NAME=I,PART=P;0,0,3;{CubeNodes}{CubeElement}{CubeSets}*END INSTANCE;*END ASSEMBLY;"
            + Step("", "*DYNAMIC"))));
        Assert.All(mesh.NodeSets["I.TOP"], node => Assert.Equal(4, mesh.Location(node).Z));
        Assert.Equal([new Facet(0, 0, 1)], mesh.FacetSets["I.LID"]);
    }

    [Fact]
    public void NodesMayBeGivenInALocalCylindricalSystem()
    {
        InpJob job = Read(Cube + "*SYSTEM;1,0,0,1,1,0;*NODE,SYSTEM=C;9,2,90,3;*SYSTEM;*NODE;10,2");
        AssertNear(new Point3(-1, 0, 3), job.Model.Mesh.Location(job.Node(9)));
        AssertNear(new Point3(2, 0, 0), job.Model.Mesh.Location(job.Node(10)));
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(1000.0)]
    public void ATiedModelIsTheSameInMetresAndMillimetres(double metre)
    {
        string nodes = string.Concat(
            from level in new[] { 0, 1, 1.01, 2 }.Index()
            from corner in new[] { (0, 0), (1, 0), (1, 1), (0, 1) }.Index()
            let place = metre * new Point3(corner.Item.Item1, corner.Item.Item2, level.Item)
            select FormattableString.Invariant($"{4 * level.Index + corner.Index + 1},{place.X},{place.Y},{place.Z};"));
        InpJob job = Read($"*NODE;{nodes}{CubeElement}2,9,10,11,12,13,14,15,16;{UnitMaterial}{CubeSection}"
            + "*NSET,NSET=BASE;1,2,3,4;"
            + "*SURFACE,NAME=A;1,S2;*SURFACE,NAME=B;2,S1;*TIE,NAME=T;B,A;"
                + Step("*BOUNDARY;BASE,1,3;*DLOAD;2,P2,-0.001"));
        Assert.Equal(metre, job.Model.Mesh.Location(job.Node(9)).Z, 1e-9);
        AssertNear(new Point3(0, 0, 0.002), job.Moved(15) / metre);
    }
}
