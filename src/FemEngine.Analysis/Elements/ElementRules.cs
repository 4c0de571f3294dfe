using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Elements;

/// <summary>Where each element is integrated. The points are those of Abaqus and CalculiX.</summary>
internal sealed class ElementRules
{
    private static readonly Dictionary<ElementType, Lazy<ElementRules>> ByType =
        ElementType.All.ToDictionary(type => type, type => new Lazy<ElementRules>(() => new ElementRules(type)));

    private ElementRules(ElementType type)
    {
        var interpolation = Interpolation.Of(type.Shape);
        int order = type.Shape.IsQuadratic ? 2 : 1;
        bool isReduced = type.Formulation == Formulation.Reduced;
        Fine = interpolation.Rule(order + 1);
        Stress = interpolation switch
        {
            WedgeInterpolation => QuadratureRule.Triangle(order).Times(QuadratureRule.Gauss(order + 1), 2),
            SimplexInterpolation => interpolation.Rule(order),
            _ => isReduced ? interpolation.Rule(order) : Fine,
        };
        AveragesStrain = isReduced && order == 1;
        Volume = AveragesStrain ? Fine : Stress;
        ToNodes = new Extrapolation(type.Shape, Stress);
    }

    /// <summary>The integration points, at which stresses are found and reported.</summary>
    public QuadratureRule Stress { get; }

    /// <summary>Integrates mass and body loads: the same points, unless the cell averages its strain.</summary>
    public QuadratureRule Volume { get; }

    /// <summary>Integrates the product of two interpolated fields.</summary>
    public QuadratureRule Fine { get; }

    /// <summary>
    /// Whether the one point stands for the mean strain of the cell, which then needs hourglass control.
    /// </summary>
    public bool AveragesStrain { get; }

    public Extrapolation ToNodes { get; }

    public static ElementRules Of(ElementType type) =>
        ByType.TryGetValue(type, out Lazy<ElementRules>? rules) ? rules.Value : new ElementRules(type);

    /// <summary>The rule for loads on a side.</summary>
    public static QuadratureRule OnSide(CellShape side) => Interpolation.Of(side).Rule(side.IsQuadratic ? 3 : 2);
}
