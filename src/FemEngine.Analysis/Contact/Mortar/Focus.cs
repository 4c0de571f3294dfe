namespace FemEngine.Analysis.Contact.Mortar;

/// <summary>
/// Narrows a node's condition to the part of its facets that touches. Beside an edge, a chamfer or a curve that the
/// mesh does not resolve, the mean gap would be zero only once that part had sunk far into the master.
/// </summary>
/// <param name="Gaps">At the slave's mesh nodes, as they were when it was made.</param>
/// <param name="Least">The gap of the part that touches.</param>
/// <param name="Elastic">Up to about this far above that, a place may touch as well.</param>
/// <param name="Reach">Above that by this much, a place counts for 1/e.</param>
internal sealed record Focus(IReadOnlyDictionary<int, double> Gaps, double Least, double Elastic, double Reach)
{
    public double HeightOf(int node) => Gaps.GetValueOrDefault(node, Least) - Least;

    /// <summary>How much a place counts, and how far it stands above the part that touches.</summary>
    public (double Weight, double Height) At(int[] nodes, ReadOnlySpan<double> shapes)
    {
        double height = 0;
        for (int i = 0; i < nodes.Length; i++)
        {
            height += shapes[i] * HeightOf(nodes[i]);
        }

        height = height > 0 ? height * (1 - Math.Exp(-height * height / (Elastic * Elastic))) : 0;
        return (Math.Exp(-Math.Min(height / Reach, 30)), height);
    }
}
