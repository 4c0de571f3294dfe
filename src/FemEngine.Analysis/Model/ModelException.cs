using FemEngine.Analysis.Materials;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Model;

/// <summary>The model contradicts itself, or holds something that cannot be analysed.</summary>
internal sealed class ModelException(string message) : Exception(message)
{
    /// <summary>The cells at fault, such as the inverted ones.</summary>
    public IReadOnlyList<CellId> Cells { get; init; } = [];

    /// <summary>The material, support, equation, rigid part or coupling at fault, by its name.</summary>
    public string? Subject { get; init; }

    public static ModelException Lacking(Material material, string property) =>
        new($"the material {material.Name} has no {property}, which this step needs") { Subject = material.Name };
}
