using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Formats.Frd;
using FemEngine.Meshing.Meshes;
using static FemEngine.Tests.Analysis.Assemblies;
using static FemEngine.Tests.Analysis.Shapes;

namespace FemEngine.Tests.Analysis;

public class AwkwardContactTests
{
    // The wedge's tip meets the middle of a slave face, whose mean gap is 0.77. Even under a contact a millionth of the
    // pad deep, Flamant's line load would sink it by less than 2 F ln(2e6) / (pi E).
    [Theory]
    [InlineData("CPE4")]
    [InlineData("CPE8")]
    public void ASharpMasterDoesNotSinkIntoACoarseSlave(string element)
    {
        Mesh mesh = Mesh.Combine(
        [
            Box("pad", element, (4, 2, 1), default, new(20, 10)),
            Mapped("wedge", element, (8, 2, 1),
                at => new(3.5 + 8 * at.X, double.Lerp(10 + 4 * Math.Abs(at.X - 0.5), 16, at.Y))),
        ]);
        var model = new FiniteElementModel(mesh, [Solid(2000, element: element), Solid(element: element)])
        {
            Contacts = [mesh.Pair("pad.y1", "wedge.y0") with { MayChangeSides = true }],
        };

        Frame result = model.Solve(new()
        {
            Supports = [.. Hold(mesh, "pad.y0", Dof.X, Dof.Y), .. Hold(mesh, "wedge.x1", Dof.X)],
            SurfaceLoads = [Press(mesh, "wedge.y1", 1)],
        });

        Assert.InRange(-result.Displacement(mesh.NodeAt(7.5, 16)).Y, 0, 2 * 8 * Math.Log(2e6) / (Math.PI * 2000));
        AssertWithin(1e-6, -8, result.Contact().Force.Y);
        double[] field = ContactField.Values(model, result.Equilibrium.Contacts);
        Assert.True(field[ContactField.Names.Count * mesh.NodeAt(5, 10) + 3] > 0, "The model's slave shows no CPRESS.");
    }

    [Theory]
    [InlineData("CPE8", 0.3, true)]
    [InlineData("C3D8", 0.3, false)]
    [InlineData("C3D8", 0.3, true)]
    [InlineData("C3D20", 0, true)]
    public void LooseBodiesComeBackToRestWhenUnloadedAndCarryTheLoadAgain(string element, double friction, bool isLarge)
    {
        Mesh mesh = Mesh.Combine(
        [
            Box("base", element, (3, 1, 3), default, new(10, 3, 10)),
            Box("middle", element, (2, 1, 2), new(0, 3.1, 1), new(9, 5, 9)),
            Box("top", element, (3, 1, 2), new(0, 5.1, 2), new(8, 8, 8)),
        ]);
        StaticStep Pressed(double from, double to) => new()
        {
            IsLargeDisplacement = isLarge,
            Increments = new(1, 1e-5, 1),
            Supports = Hold(mesh, "base.y0", mesh.Dimension == 3 ? [Dof.X, Dof.Y, Dof.Z] : [Dof.X, Dof.Y]),
            SurfaceLoads = [SurfaceLoad.Pressure(mesh.FacetSets["top.y1"], Ramp(to, from))],
        };

        List<Frame> frames = new FiniteElementModel(mesh, [.. Enumerable.Repeat(Solid(element: element), 3)])
        {
            Contacts = [mesh.Pair("middle.y0", "base.y1", friction), mesh.Pair("top.y0", "middle.y1", friction)],
        }.Run(Pressed(0, 100), Pressed(100, 0), Pressed(0, 100));

        Assert.Equal(3, frames.Count);
        Assert.Equal(0, frames[1].Contact().PeakPressure, 1e-4);
        AssertWithin(1e-3, mesh.Dimension == 3 ? 4800 : 800, frames[2].Contact().Force.Y);
        Assert.All(mesh.NodesOn("top.y1"),
            node => Assert.InRange(frames[2].Displacement(node).DistanceTo(new(0, -0.2)), 0, 0.01));
        Assert.DoesNotContain(frames.SelectMany(at => at.Warnings), warning => warning.Code == Warning.OutOfBalance);
    }

    [Fact]
    public void ABodyThatOnlyMovesIsNotSaidToLock()
    {
        Mesh mesh = Box("block", "C3D8", (5, 2, 2), default, new(7, 1, 1));

        Frame result = new FiniteElementModel(mesh, [Solid(element: "C3D8")]).Solve(new()
        {
            Supports = [mesh.Move("block.x0", Dof.Y, 0.013), .. Hold(mesh, "block.x0", Dof.X, Dof.Z)],
        });

        Assert.Empty(result.Warnings);
    }

    // A stiff block of sides b and h rocks on a bed of stiffness k with omega^2 = k b^2 / (density h (b^2 + 4 h^2)),
    // about the middle of its foot. Springs on the nodes' means alone would be 10 % too soft.
    [Fact]
    public void ABlockRocksOnASoftBed()
    {
        (FiniteElementModel model, Support[] supports) = Bedded();

        Frame mode = model.Run(new FrequencyStep(1) { Supports = supports })[0];

        AssertWithin(0.04, 4.0 * 4 / (1 * (4 * 4 + 4 * 1 * 1)), mode.Mode.Eigenvalue);
    }

    [Fact]
    public void APairThatAStepRemovesTakesNoPartInItsModes()
    {
        (FiniteElementModel model, Support[] supports) = Bedded();
        var laws = new Dictionary<string, ContactLaw> { [model.Contacts[0].Name] = new() { IsOff = true } };

        Frame mode = model.Run(new FrequencyStep(1) { Supports = supports, ContactLaws = laws })[0];

        Assert.Equal(0, mode.Mode.Eigenvalue, 1e-6);
    }

    private static (FiniteElementModel, Support[]) Bedded()
    {
        Mesh mesh = Mesh.Combine(
        [
            Box("bed", "CPS8", (3, 1, 1), new(0, -1), new(4, 0)), Box("block", "CPS8", (4, 1, 1), default, new(4, 1)),
        ]);
        Section steel = Solid(element: "CPS8");
        steel = steel with { Material = steel.Material with { Density = Table.Constant(1) } };
        var law = new ContactLaw { IsTied = true, Pressure = new LinearPressure(1) };
        return (new(mesh, [steel, steel]) { Contacts = [mesh.Pair("block.y0", "bed.y1") with { Law = law }] },
            Hold(mesh, "bed.y0", Dof.X, Dof.Y));
    }
}
