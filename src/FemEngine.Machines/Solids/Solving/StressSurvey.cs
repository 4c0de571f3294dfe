using FemEngine.Analysis.Results;
using FemEngine.Machines.Solids.Design;
using FemEngine.Machines.Solids.Modelling;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>The worst stress that one part ever has, away from its singularities.</summary>
/// <param name="Nodal">The same among the nodes alone, with the cells that contend for it.</param>
internal sealed record PartPeak(SolidPart Part, double VonMises, Point3 Location, StressPeak Nodal, SolidState State)
{
    /// <summary>None unless the part is allowed to yield, and does.</summary>
    public PlasticPeak? Yielding { get; init; }

    /// <summary>The plastic strain and the elastic one together.</summary>
    public double WholeStrain => (Yielding?.Strain ?? 0) + VonMises / Part.Material.YoungsModulus;

    /// <summary>None when the strength is unknown, or the part is unloaded or allowed to pass it.</summary>
    public double? SafetyFactor => VonMises > 0 && Yielding is null ? Part.Material.YieldStrength / VonMises : null;
}

/// <summary>One solution's peaks and estimated errors over all its states, outside some singular zones.</summary>
internal sealed class StressSurvey
{
    // A state with less than this share of the greatest energy is judged against that share, not against itself.
    private const double Slight = 0.01;

    private readonly SolidModel solid;

    public StressSurvey(SolidSolution solution, SingularZones zones)
    {
        (solid, Zones) = (solution.Solid, zones);
        double noise = solution.States.Max(Noise);
        Peaks = [.. solid.Design.ElasticParts.Select(part => WithYielding(
            solution.States.Select(state => PeakOf(part, state, noise)).MaxBy(peak => peak.VonMises)!,
            solution.States[^1]))];
        Contacts = [.. solid.Contacts.Select(contact => new ContactPeak(solution, contact, zones))];
        CellError[][] states = [.. solution.States.Select(CellError[] (state) => Peaks.Any(peak => peak.VonMises > 0)
            ? [.. state.Stresses.Blocks.SelectMany(block => block.Errors).Where(cell => zones.IsClear(cell.Centre))]
            : [])];
        double least = Slight * states.Max(cells => cells.Sum(cell => cell.Energy));
        double ErrorOf(CellError[] cells) => cells.Sum(cell => cell.ErrorEnergy) is > 0 and var error
            ? Math.Sqrt(error / (Math.Max(cells.Sum(cell => cell.Energy), least) + error))
            : 0;
        Cells = states.MaxBy(ErrorOf)!;
        EnergyError = ErrorOf(Cells);
    }

    public SingularZones Zones { get; }

    /// <summary>Of each part but the rigid ones.</summary>
    public IReadOnlyList<PartPeak> Peaks { get; }

    public IReadOnlyList<ContactPeak> Contacts { get; }

    /// <summary>Those outside the zones, in the state with the greatest error; none if nothing is stressed.</summary>
    public CellError[] Cells { get; }

    public double EnergyError { get; }

    public PartPeak Peak(string part) => Peaks.First(peak => peak.Part.Name == part);

    // A body that moves or expands freely shows only round-off, or what its curved cells fail to cancel.
    private double Noise(SolidState state)
    {
        double heating = state.Deformation.Temperatures?.Zip(
            solid.Model.InitialTemperatures!, (now, free) => Math.Abs(now - free)).Max() ?? 0;
        double strain = 1e-9 * state.Deformation.Displacements.Max(Math.Abs) / solid.Picker.Extent;
        return solid.Design.ElasticParts.Min(part =>
            part.Material.YoungsModulus * (strain + 1e-4 * heating * Math.Abs(part.Material.Expansion ?? 0)));
    }

    // Zones that cover a whole part leave nothing better to report than its own peak.
    private Func<Point3, bool> Counted(SolidPart part, SolidState state) => solid.BlocksOf(part.Name)
        .SelectMany(block => state.Stresses.Blocks[block].Errors).Any(cell => Zones.IsClear(cell.Centre))
        ? Zones.IsClear
        : _ => true;

    // Stress that is extrapolated to the nodes overshoots the hardening curve, which no real stress does.
    private PartPeak WithYielding(PartPeak peak, SolidState last)
    {
        if (peak.Part.Material.Hardening is not { Curve: var curve })
        {
            return peak;
        }

        var plastic = PlasticPeak.Of(last, solid.BlocksOf(peak.Part.Name), Counted(peak.Part, last));
        return plastic.Strain == 0 && peak.VonMises <= curve.At(0) ? peak : peak with
        {
            VonMises = Math.Clamp(peak.VonMises, curve.At(0), curve.At(plastic.Strain)),
            Location = plastic.Strain > 0 ? plastic.Location : peak.Location,
            Yielding = plastic.Strain > 0 ? plastic : new(0, peak.Location, [.. peak.Nodal.Contenders]),
        };
    }

    private PartPeak PeakOf(SolidPart part, SolidState state, double noise)
    {
        BlockStress[] blocks = [.. solid.BlocksOf(part.Name).Select(block => state.Stresses.Blocks[block])];
        var nodal = new StressPeak(solid.Mesh, blocks, Counted(part, state), noise);
        RimPoint[] rim = Zones.All.Count > 0 && nodal.VonMises > 0 ? [.. blocks.SelectMany(OnRims)] : [];
        RimPoint highest = rim.Prepend(new(nodal.VonMises, nodal.Location, default)).MaxBy(point => point.Stress);
        nodal.Contenders.AddRange(rim.Where(point => point.Stress + 2 * point.Cell.StressError >= highest.Stress)
            .Select(point => point.Cell).Distinct());
        return new PartPeak(part, highest.Stress, highest.Location, nodal, state);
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
