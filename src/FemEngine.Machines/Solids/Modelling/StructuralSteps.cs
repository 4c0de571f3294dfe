using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Steps;
using FemEngine.Machines.Solids.Design;

namespace FemEngine.Machines.Solids.Modelling;

/// <summary>The static steps of a design, and the search for modes that may follow them.</summary>
internal sealed class StructuralSteps(SolidModel solid)
{
    // Enough to draw a curve, and to follow plastic flow as it turns.
    private const int UsualIncrements = 10;
    private const double LeastIncrement = 1e-5;

    private static readonly Table Rising = new([0, 1], [[0], [1]]);
    private static readonly Table Fading = new([0, 1], [[1], [0]]);

    private SolidDesign Design => solid.Design;

    public IEnumerable<Step> All()
    {
        StaticStep[] statics = [.. Design.Stages.Select(Static)];
        var modes = new FrequencyStep(Design.Modes) { Supports = statics[^1].Supports };
        return Design.Analysis switch
        {
            SolidAnalysisKind.Static => statics,
            SolidAnalysisKind.Buckling =>
                [statics[0], new BuckleStep(Design.Modes, statics[0]) { Supports = statics[0].Supports }],
            _ => Design.FindsStress ? [.. statics, modes with { IsPreloaded = true }] : [modes],
        };
    }

    private StaticStep Static(SolidStep stage, int index)
    {
        var loading = new StructuralLoading(solid);
        loading.Hold(Design.Supports, staysPut: false);
        loading.Hold(stage.Supports, staysPut: index > 0);
        Table? rising = Design.IsNonlinear ? Rising : null;
        loading.Apply(Design.Loads, index == 0 ? rising : null);
        loading.Apply(stage.Loads, rising);
        if (Design.IsNonlinear && index > 0)
        {
            loading.Withdraw(Design.Steps[index - 1].Loads, Fading);
        }

        int? count = stage.Increments ?? Design.Increments
            ?? (Design.IsLargeDisplacement || Design.MayYield ? UsualIncrements : null);
        StaticStep step = loading.Step();
        bool cools = Design.Steps.Any(other => other.Loads.Any(load => load is TemperatureLoad));
        return step with
        {
            Temperatures = step.Temperatures ?? (cools ? solid.Model.InitialTemperatures : null),
            IsLargeDisplacement = Design.IsLargeDisplacement,
            Increments = 1.0 / count is { } length ? new Increments(length, LeastIncrement, length) : null,
        };
    }
}
