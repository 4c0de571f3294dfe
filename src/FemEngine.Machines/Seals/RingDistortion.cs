using FemEngine.Analysis.FiniteDifference;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Machines.Materials;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Seals;

/// <summary>
/// What the temperatures alone do to one ring, by finite elements. No pressure acts, and the rings do not touch.
/// </summary>
internal sealed class RingDistortion
{
    /// <summary>The change between two meshes above which they have not converged.</summary>
    public const double Accuracy = 0.05;

    // A coning or a stress under this share of what the temperatures' range could cause is as good as none.
    private const double Negligible = 0.02;
    private const double RoundOff = 1e-8;

    private RingDistortion(SealDesign design, int ring, GridField field, double fineness, ParallelOptions parallel)
    {
        (Name, Material) = (field.Grid.Problem.Regions[ring].Name, design.Rings[ring].Material!);
        FiniteElementModel model = new SealElements(design).Elastic(ring, fineness, parallel.CancellationToken);
        Mesh mesh = model.Mesh;
        Temperatures = [.. Enumerable.Range(0, mesh.NodeCount).Select(node => field.At(mesh.Point(node))!.Value)];
        Frame frame = Expand(model, design.Distortion!, parallel);
        (Stresses, Warnings) = (new StressField(frame.Deformation!, parallel, Recovery.Patch), frame.Warnings);
        HasSharpCorners = ring == 0 && design.Grooves.Count > 0;

        // A groove's lips point out of the ring, so the stress is finite there, and they may be its hottest places.
        var floors = new SharpCorners(design, []).All.FindAll(corner => corner.At.Y < design.Ring.Axial);
        bool IsClear(Point2 at) => ring > 0 || floors.TrueForAll(corner => corner.At.DistanceTo(at) >= corner.Reach);
        double noise = RoundOff * Material.YoungsModulus * Math.Abs(Material.Expansion!.Value)
            * Temperatures.Max(temperature => Math.Abs(temperature - design.Distortion!.StressFree));
        var peak = new StressPeak(mesh, Stresses.Blocks, at => IsClear(new(at.X, at.Y)), noise);
        (Stress, StressAt) = (peak.VonMises, new Point2(peak.Location.X, peak.Location.Y));
        (Coning, OutOfFlat) = FaceShape(mesh, frame.Deformation!, towardsOther: ring == 0 ? 1 : -1);
    }

    public string Name { get; }

    public PartMaterial Material { get; }

    /// <summary>The slope of the lands in radians: positive if the faces part towards the outer edge.</summary>
    public double Coning { get; }

    /// <summary>From the lands' highest point to their lowest.</summary>
    public double OutOfFlat { get; }

    /// <summary>The peak von Mises stress, clear of the corners of the grooves' floors.</summary>
    public double Stress { get; }

    public Point2 StressAt { get; }

    public bool HasSharpCorners { get; }

    /// <summary>The relative change from a mesh of twice the size, as is <see cref="StressError"/>.</summary>
    public double ConingError { get; private set; }

    public double StressError { get; private set; }

    public IReadOnlyList<Warning> Warnings { get; }

    private StressField Stresses { get; }

    private double[] Temperatures { get; }

    /// <summary>The displacements and the stresses, to be written.</summary>
    public FieldSet Fields() => Stresses.ToFieldSet();

    public static RingDistortion[] Of(
        SealDesign design, GridField field, ParallelOptions parallel, IProgress<string>? progress) =>
    [
        .. design.Rings.Select((ring, index) =>
        {
            progress?.Report($"Finding the {field.Grid.Problem.Regions[index].Name}'s distortion by finite elements");
            var rough = new RingDistortion(design, index, field, fineness: 1, parallel);
            var fine = new RingDistortion(design, index, field, fineness: 2, parallel);
            double least = fine.LeastStrain(design.Distortion!.StressFree);
            fine.ConingError = Change(rough.Coning, fine.Coning, least);
            fine.StressError = Change(rough.Stress, fine.Stress, least * fine.Material.YoungsModulus);
            return fine;
        }),
    ];

    private static double Change(double rough, double fine, double least) =>
        least > 0 ? Math.Abs(fine - rough) / Math.Max(Math.Abs(fine), least) : 0;

    // The straight line that fits the lands best, by Simpson's rule on each cell's side.
    private static (double Coning, double OutOfFlat) FaceShape(Mesh mesh, Deformation deformation, int towardsOther)
    {
        (double Radius, double Rise, double Weight)[] samples =
        [
            .. from set in SealElements.SetsOf(mesh, SealOutline.Face)
               from nodes in mesh.FacetSets[set].Select(mesh.Nodes)
               from node in nodes
               select (mesh.Point(node).X, towardsOther * deformation.Displacement(node).Y,
                   mesh.Point(nodes[0]).DistanceTo(mesh.Point(nodes[1])) * (node == nodes[^1] ? 4 : 1)),
        ];
        double middle = samples.Sum(at => at.Weight * at.Radius) / samples.Sum(at => at.Weight);
        double slope = samples.Sum(at => at.Weight * (at.Radius - middle) * at.Rise)
            / samples.Sum(at => at.Weight * Math.Pow(at.Radius - middle, 2));
        return (-slope, samples.Max(at => at.Rise) - samples.Min(at => at.Rise));
    }

    private Frame Expand(FiniteElementModel model, DistortionPlan plan, ParallelOptions parallel)
    {
        Mesh mesh = model.Mesh;
        int[] back = mesh.NodesOn(SealElements.SetsOf(mesh, SealOutline.Back).Single());
        int[] onAxis = [.. Enumerable.Range(0, mesh.NodeCount).Where(node => mesh.Point(node).X == 0)];
        var step = new StaticStep
        {
            Temperatures = Temperatures,
            Supports = [new("back", plan.IsBackFlat ? back : back[..1], Dof.Y), new("axis", onAxis, Dof.X)],
        };
        double[] stressFree = [.. Enumerable.Repeat(plan.StressFree, mesh.NodeCount)];
        return StaticAnalysis.Solve(model with { InitialTemperatures = stressFree }, step, parallel);
    }

    // An even warming causes neither coning nor stress, but for the round-off of its expansion.
    private double LeastStrain(double stressFree) => Math.Abs(Material.Expansion!.Value)
        * Math.Max(
            Negligible * (Temperatures.Max() - Temperatures.Min()), 1e-6 * Math.Abs(Temperatures[0] - stressFree));
}
