using System.Runtime.InteropServices;
using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Contact;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Numerics;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Iterative;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Nonlinear;

/// <summary>The motions that no support prevents, as they are at a step's start.</summary>
/// <param name="Dofs">The map on whose unknowns they are given.</param>
internal sealed record LooseMotions(DofMap Dofs, FreeMotions Motions);

/// <summary>Factors one tangent after another on the unknowns of one dof map.</summary>
internal sealed class TangentSolver(
    FiniteElementModel model, DofMap dofs, LooseMotions loose, ContactSprings? braces, ParallelOptions parallel)
    : IDisposable
{
    private readonly int[] anchors =
        [.. loose.Motions.Anchors.Select(loose.Dofs.DofOf).Select(dofs.UnknownOf).Where(unknown => unknown >= 0)];

    private readonly FloatingModes? rigid =
        model.Contacts.Count > 0 ? FloatingModes.Rigid(loose.Motions).Mapped(loose.Dofs, dofs) : null;

    private CholeskyAnalysis? analysis;
    private CholeskyFactor? factor;
    private FloatingModes? modes;
    private int factoredDigest;

    public DofMap Dofs => dofs;

    public ContactSprings? Braces => braces;

    /// <summary>The caller fills it before each factorisation.</summary>
    public SymmetricMatrix Tangent { get; } =
        new Assembler(model with { Springs = [.. model.Springs, .. braces?.Springs ?? []] }, dofs).EmptyMatrix();

    /// <summary>Whether the last tangent was positive definite, so that the factor is its own.</summary>
    public bool IsStable { get; private set; }

    public CholeskyFactor Factor => factor ?? throw new InvalidOperationException("Nothing is factored.");

    /// <summary>The free motions, in a model with contact.</summary>
    public double[][] RigidShapes => rigid?.Shapes ?? [];

    /// <summary>Those of the factor, in a model with contact.</summary>
    public FloatingModes Modes => modes ?? throw new InvalidOperationException("There is no contact.");

    /// <summary>Factors the tangent. Returns why that failed, if it did.</summary>
    public IncrementFailedException? TryFactor()
    {
        IncrementFailedException? failure = TryFactor(Tangent);
        IsStable = failure is null;
        return failure;
    }

    /// <summary>Factors the elastic tangent in place of one that compression has made indefinite.</summary>
    public void FactorElastic(Action<SymmetricMatrix> fill)
    {
        var elastic = new SymmetricMatrix(Tangent.Pattern);
        fill(elastic);
        if (TryFactor(elastic) is { } failure)
        {
            throw failure;
        }
    }

    public double[] Solve(double[] loads)
    {
        if (!IsStable)
        {
            return ConjugateResiduals.Solve(Tangent, Factor, loads, tolerance: 1e-6, mostIterations: 400);
        }

        double[] solution = [.. loads];
        Factor.Solve(solution);
        return solution;
    }

    public void Dispose()
    {
        factor?.Dispose();
        factor = null;
    }

    private IncrementFailedException? TryFactor(SymmetricMatrix matrix)
    {
        new Assembler(model with { Springs = braces?.Springs ?? [] }, dofs).AddSprings(matrix);
        double[][] resistances = Array.ConvertAll(RigidShapes, shape =>
        {
            var forces = new double[shape.Length];
            matrix.Multiply(shape, forces);
            return forces;
        });
        double typical = Assembler.Anchor(matrix, anchors);

        // Elastic bodies at small displacement keep their tangent. A false match would only cost an iteration.
        int digest = Digest(matrix);
        if (factor is not null && digest == factoredDigest)
        {
            return null;
        }

        Dispose();
        try
        {
            (factor, factoredDigest) =
                ((analysis ??= CholeskyAnalysis.Of(matrix, parallel)).Factor(matrix, parallel), digest);
            modes = rigid?.Relaxed(resistances, factor, typical);
            return null;
        }
        catch (NotPositiveDefiniteException failure)
        {
            return new($"no stiffness is left at {model.Describe(dofs.Layout.DofAt(dofs.DofOf(failure.Row)).Node)}");
        }
    }

    private static int Digest(SymmetricMatrix matrix)
    {
        ulong digest = 0;
        foreach (ulong bits in MemoryMarshal.Cast<double, ulong>(matrix.Entries))
        {
            digest = (ulong.RotateLeft(digest, 29) ^ bits) * 0x9E3779B97F4A7C15;
        }

        return digest.GetHashCode();
    }
}
