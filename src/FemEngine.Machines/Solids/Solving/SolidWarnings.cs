using FemEngine.Analysis.Results;
using FemEngine.Machines.Solids.Design;
using FemEngine.Machines.Solids.Modelling;
using static FemEngine.Machines.Wording;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>Says in plain words why a solved design, or its numbers, should not be trusted.</summary>
internal sealed class SolidWarnings(SolidResult result)
{
    private SolidDesign Design => result.Design;

    public static (string Code, string Words, string Remedy) Describe(SingularCause cause) => cause switch
    {
        SingularCause.PointLoad =>
            ("point-load", "a load on a point or an edge", "Spread the load over its real area."),
        SingularCause.PointSupport =>
            ("point-support", "a support on a point or an edge", "Spread the support over its real area."),
        SingularCause.ContactEdge => ("contact-edge", "a sharp edge that presses on a surface",
            "The pressure there has no finite value either. Draw the edge with its real radius."),
        SingularCause.ReentrantCorner => ("reentrant-corner", "a sharp re-entrant corner",
            "Draw the corner with its real fillet, and a curve as a spline or an arc, not as a polygon."),
        SingularCause.SupportEnd => ("support-end", "the end of a support",
            "No real clamp is rigid: if this place matters, model what holds the part, with its fillets."),
        SingularCause.MaterialJunction => ("material-junction", "a junction of different parts",
            "Judge the joint by the stress away from its edge, or by a test."),
        _ => ("load-end", "the abrupt end of a load", "If this place matters, model what applies the load."),
    };

    /// <summary>How to get a finer mesh.</summary>
    public static string Advice(SolidResult result) =>
        result.Design.Mesh.Imported is not null ? "Use a finer mesh file; for CAD, lower mesh.size."
        : result.Design.Dimension == 3
            ? "A solid mesh is not refined by itself: lower mesh.size, raise mesh.layers, or add mesh.refine."
        : result.Passes == result.Design.Mesh.MaxPasses ? "Raise mesh.max_passes."
        : "A finer mesh would be too large; ask for less accuracy.";

    public List<Warning> All() =>
    [
        .. result.Peaks.Where(peak => peak.Yielding is null).SelectMany(peak => Strength(
            peak.Part.Material, peak.Part.Name, $"at {Design.Describe(peak.Location)}", peak.VonMises, "load")),
        .. new NonlinearWarnings(result).All(),
        .. result.Singularities.Select(Singular),
        .. Design.Probes.Where(result.Errors.IsSingular).Select(SingularProbe),
        .. Convergence(),
        .. Design.Selectors.Where(selector => result.Solution.Solid[selector].IsRagged).Select(Ragged),
        .. result.Solution.Solid.Picker.Bonds.Gaps.Select(Unbonded),
        .. LastInstant(),
        .. result.Solution.Frames.Where(frame => frame.Heat is not null).Select(frame => frame.Heat!.Temperatures)
            .SelectMany(field => Temperatures.Doubts(field.Min(), field.Max())).TakeLast(1),
    ];

    private static Warning SingularProbe(Probe probe) => new(Warning.SingularPeak,
        $"The probe {probe.Name} is where the stress jumps or is singular, so what it reads depends on the mesh. "
        + "Move it away.");

    private static Warning Ragged(Selector selector) => new(Warning.RaggedSelection,
        $"The range in {selector.Key} ends within cells, and only whole sides of cells are picked, so it covers "
        + "less than was asked. Give that place a face of its own.");

    private Warning Unbonded(Gap gap) => new(Warning.NotBonded,
        $"The {gap.Part} faces the {gap.Other} closely at {Design.Describe(gap.Location)}, but is not bonded to it "
        + "there, and nothing keeps them apart. If they are joined, mesh them with shared nodes.");

    private IEnumerable<Warning> LastInstant()
    {
        if (Design is { FindsStress: true, Transient: not null })
        {
            yield return new(Warning.LastInstantOnly, "The stresses are those at the end of the transient, and may "
                + "have been greater before. Try shorter values of transient.duration.");
        }
    }

    private Warning Singular(Singularity[] group)
    {
        Singularity worst = group[0];
        (_, string cause, string remedy) = Describe(worst.Cause);
        string others = group.Length switch
        {
            1 => "",
            <= 3 => $" (and at {string.Join(" and ", group[1..].Select(each => Design.Describe(each.Location)))})",
            _ => FormattableString.Invariant($" (and at {group.Length - 1} more such nodes)"),
        };
        string evidence = worst.Rise is [var first, .., var last]
            ? $"is a singularity, which refinement will never settle: it went from {Megapascals(first.Stress)} to "
                + $"{Megapascals(last.Stress)} as the cells shrank from {Millimetres(first.Size)} to "
                + $"{Millimetres(last.Size)}. The likely cause is {cause}."
            : $"is probably a singularity, as it lies at {cause}: its {Megapascals(worst.Stress)} would grow on "
                + $"every finer mesh{(Design.MayYield ? ", or else its plastic strain would" : "")}.";
        PartPeak away = result.Last.Survey!.Peak(worst.Part);
        return new(Warning.SingularPeak,
            $"The stress in the {worst.Part} at {Design.Describe(worst.Location)}{others} {evidence} Beyond "
            + $"{Millimetres(worst.Radius)} from it the part's peak is {Megapascals(away.VonMises)}. {remedy}");
    }

    private IEnumerable<Warning> Convergence()
    {
        // A contact that is not resolved has a warning of its own.
        if (result.Undecided.Count == 0 && result.Errors.Thin.Count == 0 && !result.Unmet.Any())
        {
            yield break;
        }

        IEnumerable<string> doubts = result.Unmet
            .Select(estimate => estimate.Error is { } error
                ? $"{estimate.What} may be off by {Warning.Percent(error)}"
                : $"there is no second mesh by which to judge {estimate.What}")
            .Concat(result.Errors.Thin.Select(thin => $"the {thin.Key} is one cell thick at "
                + $"{Design.Describe(thin.Value)}, which hides its error, so it needs at least two"))
            .Concat(result.Undecided.Take(3).Select(
                place => $"the stress at {Design.Describe(place)} may be singular"));
        yield return new(Warning.MeshNotConverged,
            $"The mesh does not meet the accuracy of {Warning.Percent(Design.Tolerance)}: "
                + $"{string.Join("; ", doubts)}. {Advice(result)}");
    }
}
