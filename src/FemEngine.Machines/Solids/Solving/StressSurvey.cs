using FemEngine.Analysis.Results;
using FemEngine.Machines.Solids.Design;
using FemEngine.Machines.Solids.Modelling;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>The worst stress in one part, away from its singularities.</summary>
/// <param name="Nodal">The same among the nodes alone, with the cells that contend for it.</param>
internal sealed record PartPeak(SolidPart Part, double VonMises, Point3 Location, StressPeak Nodal)
{
    /// <summary>None when the strength is unknown or the part is unloaded.</summary>
    public double? SafetyFactor => VonMises > 0 ? Part.Material.YieldStrength / VonMises : null;
}

/// <summary>One solution's peaks and estimated errors, outside some singular zones.</summary>
internal sealed class StressSurvey
{
    private readonly SolidModel solid;
    private readonly StressField stresses;

    public StressSurvey(SolidSolution solution, SingularZones zones)
    {
        (solid, stresses, Zones) = (solution.Solid, solution.Stresses!, zones);
        double noise = Noise(solution);
        Peaks = [.. solid.Design.Parts.Select(part => PeakOf(part, noise))];
        Cells = Peaks.Any(peak => peak.VonMises > 0)
            ? [.. stresses.Blocks.SelectMany(block => block.Errors).Where(cell => zones.IsClear(cell.Centre))]
            : [];
        (double energy, double error) = (Cells.Sum(cell => cell.Energy), Cells.Sum(cell => cell.ErrorEnergy));
        EnergyError = error > 0 ? Math.Sqrt(error / (energy + error)) : 0;
    }

    public SingularZones Zones { get; }

    public IReadOnlyList<PartPeak> Peaks { get; }

    /// <summary>Those outside the zones; none if nothing is stressed.</summary>
    public CellError[] Cells { get; }

    public double EnergyError { get; }

    public PartPeak Peak(string part) => Peaks.First(peak => peak.Part.Name == part);

    // A body that moves or expands freely shows only round-off, or what its curved cells fail to cancel.
    private static double Noise(SolidSolution solution)
    {
        SolidModel solid = solution.Solid;
        double heating = solution.Temperatures?.Zip(
            solid.Model.InitialTemperatures!, (now, free) => Math.Abs(now - free)).Max() ?? 0;
        double strain = 1e-9 * solution.Deformation!.Displacements.Max(Math.Abs) / solid.Picker.Extent;
        return solid.Parts.Min(part =>
            part.Material.YoungsModulus * (strain + 1e-4 * heating * Math.Abs(part.Material.Expansion ?? 0)));
    }

    private PartPeak PeakOf(SolidPart part, double noise)
    {
        BlockStress[] blocks = [.. solid.BlocksOf(part.Name).Select(block => stresses.Blocks[block])];

        // Zones that cover a whole part leave nothing better to report than its own peak.
        bool isCovered = !blocks.SelectMany(block => block.Errors).Any(cell => Zones.IsClear(cell.Centre));
        var nodal = new StressPeak(solid.Mesh, blocks, point => isCovered || Zones.IsClear(point), noise);
        RimPoint[] rim = Zones.All.Count > 0 && nodal.VonMises > 0 ? [.. blocks.SelectMany(OnRims)] : [];
        RimPoint highest = rim.Prepend(new(nodal.VonMises, nodal.Location, default)).MaxBy(point => point.Stress);
        nodal.Contenders.AddRange(rim.Where(point => point.Stress + 2 * point.Cell.StressError >= highest.Stress)
            .Select(point => point.Cell).Distinct());
        return new PartPeak(part, highest.Stress, highest.Location, nodal);
    }

    // Beside a singularity the peak lies on its zone's rim, and the nearest node outside may be well below it.
    private IEnumerable<RimPoint> OnRims(BlockStress block)
    {
        CellBlock cells = block.Nodes.Cells;
        Point3[] points = Array.ConvertAll(block.Nodes.MeshNodes, solid.Mesh.Location);
        bool[] isClear = Array.ConvertAll(points, Zones.IsClear);
        foreach ((int cell, CellError error) in block.Errors.Index())
        {
            int[] nodes = cells.Nodes(cell).ToArray();
            foreach (int[] edge in CellEdges.Of(cells.Shape, nodes)
                .Where(edge => isClear[edge[0]] != isClear[edge[^1]]))
            {
                IEnumerable<(int Node, double Weight)> Terms(double t) => edge.Zip(Weights(edge.Length, t));
                Point3 At(double t) =>
                    Terms(t).Aggregate(default(Point3), (sum, term) => sum + term.Weight * points[term.Node]);
                double clearEnd = isClear[edge[0]] ? 0 : 1;
                double crossing = Bisection.Boundary(clearEnd, 1 - clearEnd, t => Zones.IsClear(At(t)), halvings: 20);
                yield return new(
                    Terms(crossing).Sum(term => term.Weight * block.VonMises[term.Node]), At(crossing), error);
            }
        }
    }

    private static double[] Weights(int nodeCount, double t) =>
        nodeCount == 2 ? [1 - t, t] : [(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)];

    private readonly record struct RimPoint(double Stress, Point3 Location, CellError Cell);
}
