using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Nonlinear;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Numerics.Sparse;
using static FemEngine.Tests.Analysis.Shapes;
using static FemEngine.Tests.Numerics.Matrices;

namespace FemEngine.Tests.Analysis;

public class AssemblyTests
{
    private static readonly ParallelOptions FourThreads = Threads(4);

    // Large enough to be renumbered, with a rigid part whose cells are far apart and yet share unknowns.
    private static readonly Mesh Sheet =
        Grids.Brick(CellShape.Triangle6, (70, 40, 1), 7, 4).WithNodes(new Point3(7, 2));

    private static readonly FiniteElementModel Model = new(Sheet, [Solid()])
    {
        RigidParts = [new("rim", Sheet.NodeCount - 1, [.. Sheet.BoundaryNodes().Where(n => Sheet.Point(n).X > 1)])],
    };

    private static readonly Support[] Wall =
        Support.Holding("wall", [.. Sheet.AllNodes().Where(node => Sheet.Point(node).X == 0)], Dof.X, Dof.Y);

    [Fact]
    public void TheStiffnessGivesTheForcesOfAPlainLoopOverTheCells()
    {
        var dofs = new DofMap(Model, Field.Displacement, Wall);
        (double[] unknowns, double[] product) = (Noise(dofs.UnknownCount), new double[dofs.UnknownCount]);
        (double[] motion, double[] forces) = (dofs.ToDofs(unknowns), new double[dofs.DofCount]);
        var solid = new SolidCell(Model, 0, null);
        for (int cell = 0; cell < Sheet.CellCount; cell++)
        {
            solid.MoveTo(cell);
            solid.Deform(motion);
            solid.AddInternalForces(forces);
        }

        Stiffness(dofs, FourThreads).Multiply(unknowns, product);

        AssertClose(dofs.OnUnknowns(forces), product, 1e-10);
        AssertClose(forces, new InternalForces(Model, motion, null, FourThreads).Total, 1e-10);
    }

    [Fact]
    public void StiffnessForcesAndStressesHaveTheSameBitsOnAnyNumberOfThreads()
    {
        var dofs = new DofMap(Model, Field.Displacement, Wall);
        double[] motion = Noise(dofs.DofCount);
        double[] Numbers(ParallelOptions parallel)
        {
            var inner = new InternalForces(Model, motion, null, parallel);
            var stress = new StressField(new Deformation(Model, dofs.Layout, motion, null), parallel);
            return [.. Stiffness(dofs, parallel).Entries, .. inner.Total, inner.LargestStrain, inner.LargestTurn,
                .. stress.Blocks[0].VonMises, stress.ErrorEnergy];
        }

        Assert.True(Numbers(Serial).AsSpan().SequenceEqual(Numbers(FourThreads)));
    }

    [Theory]
    [InlineData("CPS6")]
    [InlineData("CAX4R")]
    [InlineData("C3D8I")]
    [InlineData("C3D20R")]
    public void AnElasticModelWithoutHistoriesIsLinearisedAsOneThatNeverYields(string element)
    {
        Section section = Solid(element: element);
        section = section with { Material = section.Material with { Expansion = Table.Constant(1e-5) } };
        Mesh mesh = Grids.Brick(section.Element.Shape, (3, 2, 2), 3, 2);
        var elastic = new FiniteElementModel(mesh, [section]) { InitialStress = (_, _, at) => new(at.X, 2, 0, at.Y) };
        Material strong = section.Material with { Plasticity = new(new([0], [Table.Constant(1e12)])) };
        var dofs = new DofMap(elastic, Field.Displacement, []);
        double[] motion = Noise(dofs.DofCount), lag = [.. motion.Select((move, dof) => dof % 7 == 0 ? move : 0)];
        double[] temperatures = [.. mesh.AllNodes().Select(node => 50.0 * (node % 3))];
        (Linearisation Forces, SymmetricMatrix Tangent) Linearise(FiniteElementModel model, bool withTangent)
        {
            SymmetricMatrix tangent = new Assembler(model, dofs).EmptyMatrix();
            var trial = new Configuration(
                motion, temperatures, model.HasLinearLaws ? null : Configuration.NewPoints(model));
            return (new(model, dofs, new StaticStep(), (new(new double[motion.Length], null, null), trial), lag,
                TangentKind.Consistent, withTangent ? tangent : null, Serial), tangent);
        }

        (Linearisation plain, SymmetricMatrix expected) =
            Linearise(elastic with { Sections = [section with { Material = strong }] }, withTangent: true);
        Linearisation quick = Linearise(elastic, withTangent: false).Forces;

        AssertClose(plain.Inner, quick.Inner, 1e-10);
        AssertClose(plain.LagForces, quick.LagForces, 1e-10);
        AssertClose([.. expected.Entries], [.. Linearise(elastic, withTangent: true).Tangent.Entries], 1e-10);
    }

    private static SymmetricMatrix Stiffness(DofMap dofs, ParallelOptions parallel)
    {
        var assembler = new Assembler(Model, dofs);
        SymmetricMatrix stiffness = assembler.EmptyMatrix();
        assembler.AddStiffness(stiffness, null, parallel);
        return stiffness;
    }

    private static double[] Noise(int count) => [.. RandomValues(count, seed: 1).Select(value => 5e-4 * value)];
}
