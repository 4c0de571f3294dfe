using FemEngine.Analysis.Constraints;

namespace FemEngine.Analysis.Procedures;

/// <summary>A symmetric matrix on a few dofs.</summary>
internal sealed record DofMatrix(int[] Dofs, double[] Entries)
{
    /// <summary>The stiffness of a spring whose stretch is a sum of dofs.</summary>
    public static DofMatrix OfProducts(double stiffness, Term[] stretch) => new(
        Array.ConvertAll(stretch, term => term.Column),
        [.. stretch.SelectMany(a => stretch.Select(b => stiffness * a.Coefficient * b.Coefficient))]);

    /// <summary>Both vectors are by the model's dofs.</summary>
    public void AddProduct(double[] motion, double[] forces)
    {
        for (int column = 0; column < Dofs.Length; column++)
        {
            double move = motion[Dofs[column]];
            for (int row = 0; row < Dofs.Length && move != 0; row++)
            {
                forces[Dofs[row]] += move * Entries[column * Dofs.Length + row];
            }
        }
    }
}
