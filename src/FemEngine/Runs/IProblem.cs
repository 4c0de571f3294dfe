using FemEngine.Analysis;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Formats;
using FemEngine.Formats.Drawing;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Runs;

/// <summary>What a valid deck asks to have solved.</summary>
internal interface IProblem
{
    /// <param name="folder">For files that are written while the solution goes on.</param>
    /// <exception cref="NoSolutionException">There is no solution, or none was found.</exception>
    RunResult Solve(ResultFolder folder, ParallelOptions parallel, IProgress<string>? progress);

    /// <summary>What <c>fem mesh</c> writes.</summary>
    MeshedProblem Mesh(ParallelOptions parallel, IProgress<string>? progress);

    /// <summary>What <c>fem export</c> writes; nothing if there are no outlines.</summary>
    /// <param name="isAssembled">Whether the parts stand as they work together, and not each as it is made.</param>
    IEnumerable<PartDrawing> Drawings(bool isAssembled) => [];

    /// <summary>Looks for the errors that reading the deck cannot show, without solving it.</summary>
    /// <exception cref="InputException">There are some.</exception>
    void Check()
    {
    }
}

/// <param name="Model">None if there is only a mesh.</param>
internal sealed record MeshedProblem(Mesh Mesh, FiniteElementModel? Model = null, IReadOnlyList<Step>? Steps = null)
{
    /// <summary>Why the problem cannot be written as an .inp deck, if it cannot.</summary>
    public string? InpRefusal { get; init; }

    /// <summary>What the user should know of its .inp deck.</summary>
    public string? InpNote { get; init; }
}
