using FemEngine.Analysis.FiniteDifference;
using FemEngine.Analysis.Results;
using FemEngine.Formats.Tables;
using FemEngine.Formats.Vtu;
using FemEngine.Machines.Seals;
using FemEngine.Runs.Common;
using FemEngine.Runs.Models;

namespace FemEngine.Runs.Seal;

/// <summary>Writes a seal's field, its profiles and its rings' stresses.</summary>
internal static class SealFiles
{
    public const string FieldTable = "field", FaceTable = "face";

    private const string Radius = "r_mm", Temperature = "temperature_C", Difference = "difference_from_ungrooved";

    public static Frame Frame { get; } = new(0, 1, 1, EndsStep: true);

    public static string ProfileTable(int index) => FormattableString.Invariant($"profile-{index}");

    public static string StressFile(RingDistortion ring) => $"{ring.Name}-stress.vtu";

    /// <returns>The tables along lines.</returns>
    public static ResultTable[] Write(
        SealResult result, SealProfile[] profiles, ResultFolder folder, CancellationToken cancellation)
    {
        CutGrid grid = result.Solution.Field.Grid;
        (NodalField Field, string Ending)[] fields = [.. Fields(result)];
        using (var files = new FieldFiles(grid.ToMesh(), UnitSystem.Millimetres, folder))
        {
            files.Add(Frame, [.. fields.Select(each => each.Field)]);
            files.Finish();
        }

        ResultTable[] lines = [Face(result.Solution), .. profiles.Select(Profile)];
        var whole = new ResultTable(FieldTable,
        [
            new(Radius, [.. grid.Points.Select(point => point.X)]),
            new("z_mm", [.. grid.Points.Select(point => point.Y)]),
            .. fields.Select(each => new TableColumn(each.Field.Name + each.Ending, each.Field.Values)),
        ]);
        foreach (ResultFile file in TableFiles.Of(lines).Prepend(TableFiles.Csv(whole)))
        {
            cancellation.ThrowIfCancellationRequested();
            folder.Add(file);
        }

        foreach (RingDistortion ring in result.Distortions)
        {
            folder.Add(new(StressFile(ring), stream => VtuWriter.Write(stream, ring.Fields())));
        }

        return lines;
    }

    private static IEnumerable<(NodalField, string)> Fields(SealResult result)
    {
        yield return (new("temperature", 1, result.Solution.Field.Temperatures), "_C");
        if (result.Ungrooved is { } comparison)
        {
            yield return (new(Difference, 1, comparison.Differences), "_K");
        }

        if (result.Liebmann is { Error: var error })
        {
            yield return (new("liebmann_temperature", 1, error.Solution.Field.Temperatures), "_C");
        }
    }

    private static ResultTable Face(SealSolution solution) => new(FaceTable,
    [
        new(Radius, [.. solution.Face.Select(place => place.At.X)]),
        new(Temperature, [.. solution.Face.Select(place => place.Temperature)]),
    ]);

    private static ResultTable Profile(SealProfile profile, int index)
    {
        List<TableColumn> columns =
            [new(Radius, Array.ConvertAll(profile.Points, point => point.X)), new(Temperature, profile.Temperatures)];
        if (profile.Differences is { } differences)
        {
            columns.Add(new($"{Difference}_K", differences));
        }

        return new ResultTable(ProfileTable(index), columns);
    }
}
