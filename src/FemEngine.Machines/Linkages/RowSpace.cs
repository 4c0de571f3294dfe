using FemEngine.Numerics.Dense;

namespace FemEngine.Machines.Linkages;

/// <summary>The motions that some constraints stop at one pose, as an orthonormal basis.</summary>
internal sealed class RowSpace(Pose pose)
{
    // Gradients are near 1 in size, and a pose on a dead point is found to about the root of round-off.
    private const double Negligible = 1e-6;

    private readonly List<double[]> basis = [];

    public int Freedoms => pose.Count - basis.Count;

    /// <returns>False if the constraint stops nothing that the earlier ones allow.</returns>
    public bool Add(Constraint constraint)
    {
        double[] gradient = pose.NewForces();
        constraint.AddGradient(pose, gradient);
        double[] rest = gradient[..pose.Count];
        foreach (double[] known in basis.Concat(basis))
        {
            Vectors.AddScaled(-Vectors.Dot(known, rest), known, rest);
        }

        if (Vectors.Length(rest) < Negligible)
        {
            return false;
        }

        Vectors.Scale(1 / Vectors.Length(rest), rest);
        basis.Add(rest);
        return true;
    }

    public bool LeavesFree(int link) =>
        3 - basis.Sum(row => Vectors.Dot(row.AsSpan(3 * link, 3), row.AsSpan(3 * link, 3))) > Negligible * Negligible;
}
