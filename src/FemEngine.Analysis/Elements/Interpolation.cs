namespace FemEngine.Analysis.Elements;

/// <summary>Shape functions on a reference cell.</summary>
/// <param name="referenceNodes">Each node's reference coordinates, <paramref name="dimension"/> a node.</param>
internal abstract class Interpolation(int dimension, int order, double[] referenceNodes)
{
    public int Dimension => dimension;

    /// <summary>The degree of the complete polynomial that it reproduces.</summary>
    public int Order => order;

    public int NodeCount => referenceNodes.Length / dimension;

    public ReadOnlySpan<double> ReferenceNodes => referenceNodes;

    /// <param name="derivatives">By the reference coordinates, <see cref="Dimension"/> a node.</param>
    public abstract void Evaluate(ReadOnlySpan<double> point, Span<double> values, Span<double> derivatives);
}
