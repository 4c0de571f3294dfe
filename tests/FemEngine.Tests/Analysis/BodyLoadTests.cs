using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Meshes;
using static FemEngine.Tests.Analysis.Shapes;

namespace FemEngine.Tests.Analysis;

public class BodyLoadTests
{
    private const double Density = 7.85e-9;

    [Theory]
    [MemberData(nameof(ElementSuiteTests.Elements), MemberType = typeof(ElementSuiteTests))]
    public void TheFloorCarriesTheWholeWeight(string element)
    {
        Section section = Heavy(element);
        Mesh mesh = Grids.Box(section.Element.Shape, (2, 2, 2), p => new(10 + 20 * p.X, 50 * p.Y, 4 * p.Z));
        var model = new FiniteElementModel(mesh, [section]);

        Frame frame = model.Solve(new()
        {
            Supports = Hold(mesh, "y0", Dof.X, Dof.Y, Dof.Z),
            BodyLoads = [BodyLoad.Gravity(mesh.AllCells(), new(0, -2), 9810)],
        });

        double volume = element[1] == 'A' ? Math.PI * (900 - 100) * 50 : 20 * 50 * 4;
        AssertWithin(1e-9, Density * volume * 9810, frame.Reaction("y0").Force.Y);
        AssertWithin(1e-12, volume, MassProperties.Of(model).Volume);
        AssertWithin(1e-12, Density * volume, MassProperties.Of(model).Mass.Value);
    }

    [Fact]
    public void AThinSpinningDiscHasItsClosedFormStressAtTheCentre()
    {
        Mesh mesh = Grids.Brick(CellShape.Quad8, (20, 1, 1), 100, 0.5);

        Frame frame = new FiniteElementModel(mesh, [Heavy("CAX8")]).Solve(new()
        {
            Supports = [.. Hold(mesh, "y0", Dof.Y), .. Hold(mesh, "x0", Dof.X)],
            BodyLoads = [BodyLoad.Centrifugal(mesh.AllCells(), new(0, 7), new(0, 3), 1e6)],
        });

        double centre = 3.3 / 8 * Density * 1e6 * 100 * 100;
        AssertWithin(0.002, centre, frame.StressAt(0, 0).Xx);
        AssertWithin(0.002, centre, frame.StressAt(0, 0).Zz);
    }

    [Fact]
    public void ABeamThatBendsFarIsWarnedOfThoughItsStrainIsSmall()
    {
        Mesh mesh = Grids.Brick(CellShape.Quad8, (20, 1, 1), 2000, 1);

        Frame frame = new FiniteElementModel(mesh, [Heavy("CPS8")]).Solve(new()
        {
            Supports = Hold(mesh, "x0", Dof.X, Dof.Y),
            BodyLoads = [BodyLoad.Gravity(mesh.AllCells(), new(0, -1), 9810)],
        });

        Assert.StartsWith("Material turns by", Assert.Single(frame.Warnings, w => w.Code == Warning.LargeStrain)
            .Message, StringComparison.Ordinal);
    }

    private static Section Heavy(string element) => Solid(element: element, thickness: 4) is var section
        ? section with { Material = section.Material with { Density = Table.Constant(Density) } }
        : null;
}
