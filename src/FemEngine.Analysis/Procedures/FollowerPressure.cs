using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Procedures;

/// <summary>
/// A pressure that follows its surface has a potential only if the surface is closed or its edges are held. Otherwise
/// its stiffness is unsymmetric, and linear buckling cannot judge it: Beck's column has no static buckling load.
/// </summary>
internal static class FollowerPressure
{
    /// <summary>Betti's theorem, on two random motions that the supports allow.</summary>
    public static bool IsConservative(FiniteElementModel model, DofMap dofs, StaticStep step)
    {
        var pressures = new StaticStep
        {
            SurfaceLoads = [.. step.SurfaceLoads.Where(load => load.Follows)],
            Period = step.Period,
        };
        if (pressures.SurfaceLoads.Count == 0)
        {
            return true;
        }

        var random = new Random(1);
        double size = 1e-6 * Enumerable.Range(0, model.Mesh.NodeCount)
            .Max(node => model.Mesh.Location(node).DistanceTo(model.Mesh.Location(0)));
        double[] Motion() =>
            dofs.ToDofs([.. Enumerable.Range(0, dofs.UnknownCount).Select(_ => size * (random.NextDouble() - 0.5))]);
        double[] Loads(double sign, double[] motion) => new LoadVector(model, dofs.Layout, pressures, null)
        { Displaced = model.MovedBy(Array.ConvertAll(motion, move => sign * move)) }.Build();
        double[] Works(double[] on, double[] of) =>
            [.. Vectors.Sum(Loads(1, of), -1, Loads(-1, of)).Zip(on, (force, move) => force * move)];

        (double[] first, double[] second) = (Motion(), Motion());
        (double[] one, double[] other) = (Works(first, second), Works(second, first));
        return Math.Abs(one.Sum() - other.Sum()) <= 1e-5 * Vectors.Length(one);
    }
}
