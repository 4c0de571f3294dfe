using FemEngine.Meshing.Geometry;
using FemEngine.Numerics;

namespace FemEngine.Analysis.Nonlinear;

internal sealed partial class NonlinearCell
{
    // Newton's method on the internal modes. Yielding points make it overshoot, so it searches along each step for
    // where the forces stop doing work.
    private void RelaxInternalModes(Configuration old, Configuration trial)
    {
        Span<Point3> modes = amplitudes.AsSpan(Nodes.Length), steps = stackalloc Point3[modes.Length];
        for (int round = 0; !IsNegligible(InternalStep(steps)); round++)
        {
            (double start, double share) = (round < 60 ? Work(steps) : throw Failure("does not settle"), 1);
            Move(steps, 1, old, trial);
            for (int cut = 0; cut < 8 && Work(steps) > -start / 2; cut++)
            {
                double shorter = share * Math.Max(start / (start - Work(steps)), 0.1);
                Move(steps, shorter - share, old, trial);
                share = shorter;
            }
        }

        for (int mode = 0; mode < modes.Length; mode++)
        {
            points[mode] = points[mode] with { InternalMode = modes[mode] };
        }
    }

    private ReadOnlySpan<Point3> InternalStep(Span<Point3> steps)
    {
        try
        {
            stiffness.Relax(forces.AsSpan(Nodes.Length), steps, isLarge ? stresses : null);
            return steps;
        }
        catch (NotPositiveDefiniteException)
        {
            throw Failure("has lost its stiffness");
        }
    }

    private bool IsNegligible(ReadOnlySpan<Point3> steps)
    {
        (double largest, double stress) = (0, 0);
        for (int mode = 0; mode < steps.Length; mode++)
        {
            largest = Math.Max(largest, steps[mode].Length * strain.Gradients(0)[Nodes.Length + mode].Length);
        }

        Array.ForEach(stresses, tensor => stress = Math.Max(stress, tensor.Contract(tensor)));
        return largest <= 1e-11 * Math.Sqrt(stress) / elastic[0].Law.BulkModulus + 1e-14;
    }

    private double Work(ReadOnlySpan<Point3> steps)
    {
        double work = 0;
        for (int mode = 0; mode < steps.Length; mode++)
        {
            work += steps[mode].Dot(forces[Nodes.Length + mode]);
        }

        return work;
    }

    private void Move(ReadOnlySpan<Point3> steps, double share, Configuration old, Configuration trial)
    {
        for (int mode = 0; mode < steps.Length; mode++)
        {
            amplitudes[Nodes.Length + mode] += share * steps[mode];
        }

        if (isLarge)
        {
            strain.MoveTo(strain.Values.Cell);
        }

        Evaluate(old, trial);
    }
}
