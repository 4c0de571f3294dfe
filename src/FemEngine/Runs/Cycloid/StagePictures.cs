using System.Collections.Concurrent;
using FemEngine.Machines.Cycloid;
using FemEngine.Reports;
using FemEngine.Reports.Views;

namespace FemEngine.Runs.Cycloid;

/// <summary>Takes a picture of each position as it is solved, since most give up their fields at once.</summary>
internal sealed class StagePictures(CycloidStage stage)
{
    // More would never fit in a report.
    private const int MostTaken = 64;

    private readonly ConcurrentDictionary<int, Picture> taken = new();

    /// <summary>May be called from any thread.</summary>
    public void Take(int index, PositionResult position)
    {
        if (1L << Picture.RankInSeries(index) >= (double)stage.Load.Positions / MostTaken)
        {
            taken[index] = Of(position, isWorst: false, index);
        }
    }

    public IEnumerable<Picture> Of(CycloidResult result)
    {
        for (int index = 0; index < result.Positions.Count; index++)
        {
            bool isWorst = index == result.Cycle?.Worst;
            PositionResult position = result.Positions[index];
            if (position.Fields is not null && (isWorst || !taken.ContainsKey(index)))
            {
                yield return Of(position, isWorst, index);
            }
            else if (taken.TryGetValue(index, out Picture? picture))
            {
                yield return picture;
            }
        }
    }

    private static Picture Of(PositionResult position, bool isWorst, int index)
    {
        string angle = Figures.Given(Math.Round(double.RadiansToDegrees(position.CrankAngle), 2));
        string label = $"Crank angle {angle} deg{(isWorst ? ", the worst position" : "")}";
        return Picture.Of(label, position.Fields!) with
        {
            Rank = Picture.RankInSeries(index),
            Leads = isWorst,
            IsStill = true,
        };
    }
}
