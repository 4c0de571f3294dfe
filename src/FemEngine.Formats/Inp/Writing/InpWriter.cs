using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Formats.Text;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Writing;

/// <summary>Writes a mesh, or a whole problem, as a flat deck for CalculiX.</summary>
internal static class InpWriter
{
    /// <summary>Writes only the mesh.</summary>
    /// <param name="sections">They name the elements. Without them, plane cells are plane stress.</param>
    public static void Write(Stream stream, Mesh mesh, IReadOnlyList<Section?>? sections = null)
    {
        using StreamWriter text = TextOutput.Open(stream);
        new MeshCards(new CardWriter(text), mesh).Write(Elements(mesh, sections));
    }

    /// <exception cref="NotSupportedException">Its message names what cannot be written.</exception>
    public static void Write(Stream stream, FiniteElementModel model, IReadOnlyList<Step> steps)
    {
        steps = [.. steps.Select(step => step is BuckleStep { Loading: var loading }
            ? step with { Supports = loading.Supports, Period = loading.Period }
            : step)];
        if (model.RigidParts.Count > 0)
        {
            (model, steps) = RigidStandIn.Replace(model, steps);
        }

        steps = WithKeptValues(steps);
        RefuseUnwritable(model, steps);
        using StreamWriter text = TextOutput.Open(stream);
        var cards = new CardWriter(text);
        var mesh = new MeshCards(cards, model.Mesh);
        mesh.Write(Elements(model.Mesh, model.Sections));
        var materials = new MaterialCards(cards);
        foreach ((Section? section, string set) in model.Sections.Zip(mesh.BlockSets))
        {
            materials.Write(section!, set);
        }

        if (model.InitialStress is { } stress)
        {
            new InitialStressCards(cards, model, stress).Write();
        }

        new StepCards(cards, mesh, model, steps).Write();
    }

    private static ElementType[] Elements(Mesh mesh, IReadOnlyList<Section?>? sections) =>
    [
        .. mesh.Blocks.Select((block, index) => sections?[index]?.Element
            ?? ElementType.For(block.Shape, mesh.Dimension == 3 ? Idealisation.Solid : Idealisation.PlaneStress)),
    ];

    // What the step before held stays at the value that it gave.
    private static List<Step> WithKeptValues(IReadOnlyList<Step> steps)
    {
        List<Step> restated = [];
        foreach (Step step in steps)
        {
            StaticStep? last = restated is [.., StaticStep { IsPerturbation: false } general] ? general : null;
            Support Kept(Support support) => support.KeepsLastValue && step is not StaticStep { IsPerturbation: true }
                && last?.Supports.FirstOrDefault(old => old.Direction == support.Direction
                    && (old.Orientation ?? support.Orientation) is null
                    && !support.Nodes.Except(old.Nodes).Any()) is { } before
                ? support with { KeepsLastValue = false, Value = before.Value.At(last.Period) }
                : support;
            restated.Add(step with { Supports = [.. step.Supports.Select(Kept)] });
        }

        return restated;
    }

    private static void RefuseUnwritable(FiniteElementModel model, IReadOnlyList<Step> steps)
    {
        StaticStep[] statics = [.. steps.Select(step => (step as BuckleStep)?.Loading ?? step).OfType<StaticStep>()];
        bool hasMemory = model.Sections.Any(section => section?.Material.Plasticity is not null)
            || model.Contacts.Select(pair => pair.Law).Concat(statics.SelectMany(step => step.ContactLaws.Values))
                .Any(law => law.Friction > 0);
        bool feelsShape = steps.Any(step => step is BuckleStep or FrequencyStep { IsPreloaded: true }
            or StaticStep { IsLargeDisplacement: true } or StaticStep { IsPerturbation: true });
        (bool IsPresent, string Name)[] features =
        [
            (hasMemory && statics.Any(HasHistory), "loads that change unevenly in a step with plasticity or friction"),
            (feelsShape && statics.SelectMany(step => step.BodyLoads).Any(Varies),
                "a centrifugal load with large displacement, buckling or a perturbation"),
            (model.Springs.Count > 0, "springs"),
            (model.Couplings.Count > 0, "couplings"),
            (model.Sections.Contains(null), "elements without a section"),
            (steps.Any(step => step.Supports.Any(support => support.KeepsLastValue)),
                "a hold on a place that the step before left free (*BOUNDARY, FIXED)"),
        ];
        if (Array.Find(features, feature => feature.IsPresent).Name is { } name)
        {
            throw new NotSupportedException(name);
        }
    }

    private static bool Varies(BodyLoad load) =>
        Enumerable.Range(0, 3).Any(axis => load.Field(Point3.Axis(axis)) != load.Field(default));

    private static bool HasHistory(StaticStep step) => step.PointLoads.Select(load => load.Magnitude)
        .Concat(step.SurfaceLoads.Select(load => load.Scale)).Concat(step.BodyLoads.Select(load => load.Scale))
        .Concat(step.Supports.Select(support => support.Value)).Concat(step.TemperatureHistories.Values)
        .Any(size => size.Amplitude?.Arguments.Any(time => time > 0 && time < step.Period) ?? false);
}
