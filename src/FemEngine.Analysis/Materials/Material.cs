namespace FemEngine.Analysis.Materials;

/// <summary>
/// Properties against temperature, in the material's own axes. A step refuses one that it needs and lacks.
/// </summary>
internal sealed record Material(string Name)
{
    public Elasticity? Elasticity { get; init; }

    public Plasticity? Plasticity { get; init; }

    public Table? Density { get; init; }

    /// <summary>The mean coefficient from <see cref="ExpansionOrigin"/>, in one, three or six columns.</summary>
    public Table? Expansion { get; init; }

    public double ExpansionOrigin { get; init; }

    /// <summary>In one, three or six columns.</summary>
    public Table? Conductivity { get; init; }

    public Table? SpecificHeat { get; init; }

    public static Material Isotropic(string name, double youngsModulus, double poissonsRatio) =>
        new(name) { Elasticity = new(ElasticForm.Isotropic, Table.Constant(youngsModulus, poissonsRatio)) };
}
