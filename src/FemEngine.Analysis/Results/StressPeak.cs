using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Results;

/// <summary>The worst stress and strain in some blocks, and how far the mesh lets that stress be believed.</summary>
internal sealed class StressPeak
{
    /// <param name="counts">Whether a place is searched at all.</param>
    /// <param name="noise">The stress below which the blocks are unloaded, and show only round-off.</param>
    public StressPeak(Mesh mesh, IReadOnlyList<BlockStress> blocks, Func<Point3, bool> counts, double noise = 0)
    {
        foreach (BlockStress block in blocks)
        {
            for (int node = 0; node < block.Stresses.Length; node++)
            {
                Search(block, node, mesh.Location(block.Nodes.MeshNodes[node]), counts);
            }
        }

        if (VonMises <= noise)
        {
            (VonMises, Strain) = (0, 0);
            return;
        }

        foreach (BlockStress block in blocks)
        {
            Contenders.AddRange(Array.FindAll(block.Errors,
                cell => cell.PeakVonMises + 2 * cell.StressError >= VonMises && counts(cell.Centre)));
        }
    }

    public double VonMises { get; private set; }

    public Point3 Location { get; private set; }

    /// <summary>The size of the greatest principal strain, which need not be where the stress peaks.</summary>
    public double Strain { get; private set; }

    /// <summary>The cells that hold the peak, or that would if their error were taken away.</summary>
    public List<CellError> Contenders { get; } = [];

    public double RelativeError => Contenders.Count > 0 ? Contenders.Max(cell => cell.StressError) / VonMises : 0;

    private void Search(BlockStress block, int node, Point3 position, Func<Point3, bool> counts)
    {
        if (block.VonMises[node] > VonMises && counts(position))
        {
            (VonMises, Location) = (block.VonMises[node], position);
        }

        double strain = block.Strains[node].Exceeding(Strain);
        Strain = strain > Strain && counts(position) ? strain : Strain;
    }
}
