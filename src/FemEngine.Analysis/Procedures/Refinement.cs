using FemEngine.Analysis.Results;
using FemEngine.Meshing.Sizing;

namespace FemEngine.Analysis.Procedures;

/// <summary>
/// Turns estimated errors into the sizes that the next mesh needs. Stress errors fall as the size squared.
/// </summary>
internal static class Refinement
{
    // Aiming below the tolerance saves a further pass.
    private const double Aim = 0.5;
    private const double Growth = 0.4;

    /// <summary>Refines the cells that hold more than an even share of the allowed error, in the energy norm.</summary>
    public static IEnumerable<SizeSource> ForEnergy(StressField field, double tolerance) =>
        ForEnergy([.. field.Blocks.SelectMany(block => block.Errors)], tolerance);

    /// <inheritdoc cref="ForEnergy(StressField, double)"/>
    public static IEnumerable<SizeSource> ForEnergy(CellError[] cells, double tolerance)
    {
        (double energy, double error) = (cells.Sum(cell => cell.Energy), cells.Sum(cell => cell.ErrorEnergy));
        if (error <= tolerance * tolerance * (energy + error))
        {
            return [];
        }

        // Cut to 1/n of its size, a cell of error energy E becomes n^2 cells of E/n^6 each. For all new cells to have
        // the same share s, n = (E/s)^(1/6), and their sum is s^(2/3) times the sum of E^(1/3).
        double allowed = Aim * tolerance * tolerance * energy;
        double share = Math.Pow(allowed / cells.Sum(cell => Math.Cbrt(cell.ErrorEnergy)), 1.5);
        return cells.Where(cell => cell.ErrorEnergy > 2 * share)
            .Select(cell => Shrink(cell, Math.Pow(share / cell.ErrorEnergy, 1 / 6.0)));
    }

    public static IEnumerable<SizeSource> ForPeak(StressPeak peak, double tolerance) => peak.Contenders
        .Where(cell => peak.RelativeError > tolerance && cell.StressError > Aim * tolerance * peak.VonMises)
        .Select(cell => Shrink(cell, Math.Sqrt(Aim * tolerance * peak.VonMises / cell.StressError)));

    // A coarse cell's estimate is too rough to justify more than a fivefold cut at once.
    public static SizeSource Shrink(CellError cell, double factor) =>
        new(cell.Centre.InPlane, Math.Clamp(factor, 0.2, 0.75) * cell.Size, cell.Size / 2, Growth);
}
