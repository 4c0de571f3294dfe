using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Machines.Solids.Design;
using FemEngine.Machines.Solids.Modelling;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sizing;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>One solved mesh, with its stresses surveyed if it has any.</summary>
internal sealed record Pass(SolidSolution Solution, StressSurvey? Survey);

/// <summary>How far one result may be off, and the sizes that would mend it.</summary>
/// <param name="What">The result, to go before "may be off by".</param>
/// <param name="Error">Relative; none until there is a second mesh to compare with.</param>
/// <param name="Remedy">Empty if only a finer mesh all over would help.</param>
internal sealed record Estimate(string What, double? Error, IEnumerable<SizeSource> Remedy);

/// <summary>Estimates the error of each result, from its own mesh and from its change since a coarser one.</summary>
internal sealed class ErrorEstimates(Pass pass, Pass? coarser, ParallelOptions parallel)
{
    // A probe that reads less than this share of the greatest value is judged against that share, not against itself.
    private const double Slight = 0.1;
    private const int MostCompared = 100;

    private SolidSolution Solution => pass.Solution;

    private SolidDesign Design => Solution.Solid.Design;

    /// <summary>The parts that are somewhere one cell thick, each with such a place.</summary>
    public IReadOnlyDictionary<string, Point3> Thin { get; } =
        pass.Solution.Solid.Design.IsAdaptive ? [] : ThinPlaces.Of(pass.Solution.Solid);

    public List<Estimate> All()
    {
        List<Estimate> estimates = [];
        if (Design.Heat.Count > 0)
        {
            estimates.Add(new("the temperatures", TemperatureError(), []));
        }

        if (Design.Modes > 0)
        {
            string what = Design.Analysis == SolidAnalysisKind.Frequency ? "the frequencies" : "the buckling factors";
            estimates.Add(new(what, ModeErrors.Greatest(Solution, coarser?.Solution, parallel), []));
        }

        if (pass.Survey is { } survey)
        {
            estimates.Add(new(
                "the stresses as a whole", survey.EnergyError, Refinement.ForEnergy(survey.Cells, Design.Tolerance)));
            estimates.AddRange(survey.Peaks.Select(OfPart));
            estimates.AddRange(survey.Contacts.Where(peak => peak.Pressure > 0 && !peak.Contact.Pair.Law.IsTied)
                .Select(peak => new Estimate(
                    $"the pressure of {peak.Name}", PressureError(peak), peak.Remedy(Design.Tolerance))));
            estimates.AddRange(
                Enumerable.Range(0, Design.Probes.Count).Where(i => !IsSingular(Design.Probes[i])).Select(AtProbe));
        }

        if (coarser?.Survey is not null)
        {
            estimates.Add(new("the reactions and contact forces", ForceErrors.Greatest(pass, coarser, Slight), []));
        }

        return estimates;
    }

    public double PeakError(PartPeak peak) => peak.VonMises == 0 ? 0 : Math.Max(
        Math.Max(peak.Nodal.RelativeError, SharedError(peak)),
        Math.Abs(1 - (coarser?.Survey?.Peak(peak.Part.Name).VonMises ?? peak.VonMises) / peak.VonMises));

    /// <summary>Whether a probe stands on a singularity, or in the cells at one if they cannot be refined.</summary>
    public bool IsSingular(Probe probe) => pass.Survey?.Zones.All.Any(zone => zone.Location.DistanceTo(probe.At)
        <= (Design.IsAdaptive ? Picker.PointTolerance * Solution.Solid.Picker.Extent : zone.Radius)) ?? false;

    /// <summary>The greatest error in a probe's stress or its displacement, at the end of any step.</summary>
    public Estimate AtProbe(int index) => Solution.StepEnds
        .Select((state, step) => AtProbe(index, state, coarser?.Solution.StepEnds.ElementAtOrDefault(step)))
        .MaxBy(estimate => estimate.Error)!;

    /// <summary>
    /// The change since the last mesh, or the scatter between cells if greater, as a share of the whole strain, the
    /// elastic part included. None without a last mesh.
    /// </summary>
    public double? PlasticError(PartPeak peak) => coarser?.Survey?.Peak(peak.Part.Name) is { } before
        ? Math.Max(peak.Yielding!.Scatter, Math.Abs(peak.Yielding.Strain - (before.Yielding?.Strain ?? 0)))
            / peak.WholeStrain
        : null;

    public double PressureError(ContactPeak peak) => peak.Pressure <= 0 ? 0 : Math.Max(peak.Error, Math.Abs(
        1 - (coarser?.Survey?.Contacts.First(other => other.Name == peak.Name).Pressure ?? peak.Pressure)
            / peak.Pressure));

    // Stress that has yielded hardly changes with the mesh, so it is the strain that tells.
    private Estimate OfPart(PartPeak peak) => peak.Yielding is { } yielding
        ? new($"the plastic strain in the {peak.Part.Name}", PlasticError(peak),
            yielding.Contenders.Select(cell => Refinement.Shrink(cell, 0.5)))
        : new($"the peak stress in the {peak.Part.Name}", PeakError(peak), PeakRemedy(peak));

    private Estimate AtProbe(int index, SolidState state, SolidState? rough)
    {
        (ProbeReading now, ProbeReading? before) = (state.Probes[index], rough?.Probes[index]);
        double moved = (now.Displacement - before?.Displacement)?.Length ?? 0;
        double furthest = Solution.States.Max(each => each.Deformation.Displacements.Max(Math.Abs));
        double displacement = moved == 0 ? 0 : moved / Math.Max(now.Displacement!.Value.Length, Slight * furthest);
        (string what, CellId id) = ($"the probe {now.Probe.Name}", Solution.Solid.Probes[index].Cell);
        if (Solution.Solid.Parts[id.Block].Material.IsRigid)
        {
            return new(what, displacement, []);
        }

        CellError cell = state.Stresses.Blocks[id.Block].Errors[id.Cell];
        double peak = pass.Survey!.Peak(now.Part).VonMises;
        double stressError = Math.Max(
            Math.Max(cell.StressError, Grid(state, id.Block).In(id.Cell)),
            (now.Stress - before?.Stress)?.VonMises ?? 0);
        double stress = peak == 0 ? 0 : stressError / Math.Max(now.Stress!.Value.VonMises, Slight * peak);
        return new(what, Math.Max(stress, displacement),
            displacement > Design.Tolerance ? [] : [Refinement.Shrink(cell, Math.Sqrt(Design.Tolerance / 2 / stress))]);
    }

    private GridError Grid(SolidState state, int block) => new(Solution.Solid.Mesh, state.Stresses.Blocks[block]);

    private double SharedError(PartPeak peak) => Solution.Solid.BlocksOf(peak.Part.Name)
        .Max(block => Grid(peak.State, block).At(peak.Nodal.Location)) / peak.VonMises;

    // A peak that has only just been reached needs one more mesh to confirm it.
    private IEnumerable<SizeSource> PeakRemedy(PartPeak peak) => peak.Nodal.RelativeError > Design.Tolerance
        ? Refinement.ForPeak(peak.Nodal, Design.Tolerance)
        : peak.Nodal.Contenders.Select(cell => Refinement.Shrink(cell, 0.6));

    /// <summary>The change at each probe, in each extreme and in the mean square, as a share of the range.</summary>
    private double? TemperatureError()
    {
        if (coarser?.Solution is not { Temperatures: { } before } coarse)
        {
            return null;
        }

        double[] now = Solution.Temperatures!;
        var locator = new CellLocator(Solution.Solid.Mesh);
        double[] changes =
        [
            .. Enumerable.Range(0, before.Length).Where(node => node % (before.Length / MostCompared + 1) == 0)
                .Select(node => locator.Find(coarse.Solid.Mesh.Location(node)) is { } point
                    ? Solution.Interpolate(now, point) - before[node]
                    : 0),
        ];
        double greatest = Solution.Probes
            .Zip(coarse.Probes, (fine, rough) => fine.Temperature!.Value - rough.Temperature!.Value)
            .Concat([now.Max() - before.Max(), now.Min() - before.Min()])
            .Append(Math.Sqrt(changes.Average(change => change * change)))
            .Max(Math.Abs);
        double start = Design.Transient?.InitialTemperature ?? now[0];
        return greatest / Math.Max(Math.Max(now.Max(), start) - Math.Min(now.Min(), start), 1e-3);
    }
}
