using FemEngine.Analysis.Materials;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>A material while its cards are being read.</summary>
internal sealed class MaterialDraft(Material material)
{
    public Material Material { get; set; } = material;

    /// <summary>Its first elastic constant, by which its units are guessed.</summary>
    public double Modulus { get; set; }

    public bool TakesCyclicHardening { get; set; }

    /// <summary>What is wrong or unsupported in it, which matters only if a section uses it.</summary>
    public List<InputError> Refusals { get; } = [];
}
