using FemEngine.Analysis;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Formats;
using FemEngine.Formats.Inp;
using FemEngine.Reports;
using FemEngine.Runs.Models;

namespace FemEngine.Runs.Inp;

/// <summary>An .inp deck, solved as any other.</summary>
/// <param name="Name">The deck's file name without its ending, which CalculiX's files share.</param>
internal sealed record InpProblem(string Name, InpJob Job) : IProblem
{
    public const string Kind = "inp";
    public const string Ending = ".inp";

    // Above this error in the energy norm, peak stresses are commonly out by tens of per cent.
    private const double CoarseError = 0.1;

    public Step[] Steps { get; } = [.. Job.Steps.Select(step => step.Step)];

    /// <summary>Is shown each frame, for an analysis that builds on them.</summary>
    public Action<Frame>? Observer { get; init; }

    public static bool IsDeck(string path) => path.EndsWith(Ending, StringComparison.OrdinalIgnoreCase);

    /// <exception cref="InputException">The deck is wrong, or has nothing to solve.</exception>
    public static InpProblem Read(string path) => Of(InpReader.Read(path), path);

    /// <inheritdoc cref="Read"/>
    public static InpProblem Of(InpJob job, string path)
    {
        return job.Steps.Count > 0
            ? new InpProblem(Path.GetFileNameWithoutExtension(path), job)
            : throw new InputException(
                new InputPlace(path, 1),
                "the deck has no *STEP to solve; add one, or use 'fem mesh' to convert its mesh");
    }

    public void Check() => Located(() =>
    {
        ModelChecks.Check(Job.Model, Steps);
        return true;
    });

    public MeshedProblem Mesh(ParallelOptions parallel, IProgress<string>? progress) =>
        Job.Model.Mesh.Blocks.Count > 0
            ? new(Job.Model.Mesh, Job.Model, Steps)
            : throw new InputException(Job.StepAfter(null) with { Line = 1 }, InpReader.NoMesh);

    public RunResult Solve(ResultFolder folder, ParallelOptions parallel, IProgress<string>? progress)
    {
        Frame? last = null;
        IEnumerable<Frame> frames =
            Frames(ending => folder.Create(Name + ending), parallel, progress).Select(frame => last = frame);
        ModelResult result = Located(
            () => new ModelRun(Job.Model, Steps, UnitSystem.Unknown).Record(frames, folder, parallel), () => last);
        Warning[] warnings = [.. Job.Warnings, .. result.Warnings, .. result.Steps.SelectMany(Coarseness)];
        var verdict = Verdict.OfNumbers(Array.FindAll(warnings, warning => !InpWarnings.IsHarmless(warning.Code)));
        return new(verdict, warnings, [], summary => result.WriteSummary(summary), [], result.Sections)
        {
            Assumptions = ModelAssumptions.Of(result),
            Charts = result.Charts,
        };
    }

    /// <summary>Solves the deck lazily, and puts each frame in CalculiX's three files before it is passed on.</summary>
    /// <param name="create">Opens the file that has a given ending.</param>
    public IEnumerable<Frame> Frames(Func<string, Stream> create, ParallelOptions parallel, IProgress<string>? progress)
    {
        using Stream dat = create(".dat"), frd = create(".frd"), sta = create(".sta");
        CalculixFiles files = Overflow.Guard(() => new CalculixFiles(Job, dat, frd, sta, parallel));
        try
        {
            foreach (Frame frame in StepRunner.Run(Job.Model, Steps, parallel, progress))
            {
                Overflow.Guard(() => files.Add(frame));
                Observer?.Invoke(frame);
                yield return frame;
            }
        }
        finally
        {
            files.Close();
        }
    }

    /// <summary>Gives a fault of the model the line of the deck that it comes from.</summary>
    /// <param name="last">Gives the last frame that the work has finished.</param>
    public T Located<T>(Func<T> work, Func<Frame?>? last = null)
    {
        try
        {
            return Overflow.Guard(work);
        }
        catch (ModelException fault)
        {
            throw new InputException([Job.Locate(fault, last?.Invoke())]);
        }
        catch (NoSolutionException stop)
        {
            throw new UnsolvedStepException(Job.StepAfter(last?.Invoke()), stop)
            {
                Clues = [.. Job.Warnings.Where(warning => warning.Code == InpWarnings.Untied)],
            };
        }
    }

    private static Warning[] Coarseness(StepResult step) => step.EnergyError is > CoarseError and var error
        ? [new(Warning.MeshNotConverged, FormattableString.Invariant($"In step {step.Last.Step + 1} the estimated ")
            + $"energy error is {Figures.Percent(error)}, so peak stresses may be far out. Refine the mesh there.")]
        : [];
}
