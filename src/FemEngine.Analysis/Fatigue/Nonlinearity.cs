using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;

namespace FemEngine.Analysis.Fatigue;

/// <summary>Why a model's stresses are not in proportion to its loads. Each is graver than the one before.</summary>
internal enum Nonlinearity
{
    None,

    /// <summary>The last at which a model without load is sure to be without stress.</summary>
    LargeDisplacement,
    Contact,
    Plasticity,
    InitialStress,
}

internal static class Nonlinearities
{
    /// <summary>The gravest that a model has.</summary>
    public static Nonlinearity Of(FiniteElementModel model, IReadOnlyList<Step> steps) =>
        model.InitialStress is not null ? Nonlinearity.InitialStress
        : model.Sections.Any(section => section?.Material.Plasticity is not null) ? Nonlinearity.Plasticity
        : model.Contacts.Count > 0 ? Nonlinearity.Contact
        : steps.Any(step => step is StaticStep { IsLargeDisplacement: true }) ? Nonlinearity.LargeDisplacement
        : Nonlinearity.None;

    /// <summary>As messages and summaries name it.</summary>
    public static string? Words(this Nonlinearity nonlinearity) => nonlinearity switch
    {
        Nonlinearity.None => null,
        Nonlinearity.LargeDisplacement => "large displacement",
        Nonlinearity.Contact => "contact",
        Nonlinearity.Plasticity => "plasticity",
        _ => "initial stress",
    };
}
