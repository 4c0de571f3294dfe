using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Quality;
using static System.FormattableString;
using static FemEngine.Reports.Figures;

namespace FemEngine.Reports;

/// <summary>The size of a mesh and the worst of its cells.</summary>
internal static class QualityTable
{
    public static ReportSection Describe(Mesh mesh, IEnumerable<string> notes)
    {
        var quality = MeshQuality.Of(mesh);
        string worst = quality.LeastScaledJacobian > 0
            ? Invariant($"The worst element is number {quality.WorstCell}.")
            : Invariant($"Element {quality.WorstCell} is inverted or flat, so this mesh cannot be solved.");
        string[][] rows =
        [
            ["edge length", Rounded(quality.ShortestEdge), Rounded(quality.LongestEdge)],
            ["corner angle, deg", Fixed(quality.SmallestAngleInDegrees, 1), Fixed(quality.LargestAngleInDegrees, 1)],
            ["aspect ratio", "", Finite(quality.WorstAspectRatio)],
            ["Jacobian ratio", Finite(quality.LeastJacobianRatio), ""],
            ["scaled Jacobian", Finite(quality.LeastScaledJacobian), ""],
        ];
        IEnumerable<string> counts = mesh.Blocks.GroupBy(block => block.Shape)
            .Select(shape => Invariant($"{shape.Sum(block => block.CellCount)} {shape.Key}"));
        return new(
            Invariant($"Mesh: {mesh.NodeCount} nodes, {mesh.CellCount} elements"),
            new([new("quality", IsText: true), new("least"), new("greatest")], rows),
            [$"Elements: {string.Join(", ", counts)}.", worst, .. notes]);
    }

    private static string Finite(double value) => double.IsFinite(value) ? Rounded(value) : None;
}
