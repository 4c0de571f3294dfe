using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Meshes;
using static FemEngine.Tests.Analysis.Shapes;

namespace FemEngine.Tests.Analysis;

public class InternalModeMassTests
{
    [Fact]
    public void ACoarseStripOfC3D8IHasCalculixsFrequencies()
    {
        // CalculiX 2.20, which keeps the internal modes as unknowns, on the same eight elements.
        double[] expected = [169.4823, 421.368, 1081.199, 2659.937, 3128.034, 5711.296];
        Mesh mesh = Grids.Brick(CellShape.Hexa8, (8, 1, 1), 100, 5, 2);
        Section section = Solid(element: "C3D8I");
        section = section with { Material = section.Material with { Density = Table.Constant(7.85e-9) } };
        var step = new FrequencyStep(6) { Supports = Hold(mesh, "x0", Dof.X, Dof.Y, Dof.Z) };

        double[] found = [.. StepRunner.Run(new(mesh, [section]), [step], Serial).Select(mode => mode.Mode.Frequency)];

        Assert.All(expected, (frequency, mode) => AssertWithin(0.001, frequency, found[mode]));
    }
}
