using FemEngine.Analysis.Results;
using FemEngine.Formats;
using FemEngine.Meshing.Meshes;
using FemEngine.Reports;
using FemEngine.Reports.Views;
using static System.FormattableString;

namespace FemEngine.Runs.Models;

/// <summary>Takes pictures of the frames of one mesh, for the report.</summary>
internal sealed class FramePictures(Mesh mesh, UnitSystem units, Gallery gallery)
{
    // The ends of steps are kept before modes, and modes, lowest first, before increments.
    private const int RankOfStepEnds = 2_000_000, RankOfModes = 1_000_000;

    private Skin? skin;

    public void Add(Frame frame, IReadOnlyList<NodalField> fields)
    {
        bool leads = frame.EndsStep && !frame.IsShape();
        int rank = leads ? RankOfStepEnds + Picture.RankInSeries(frame.Step + 1)
            : frame.IsShape() ? RankOfModes - frame.Increment
            : Picture.RankInSeries(frame.Increment);
        if (mesh.Blocks.Count > 0 && gallery.Wants(rank, leads))
        {
            var picture = Picture.Of(Label(frame), skin ??= new Skin(mesh), fields, units.IsKnown);
            gallery.Add(picture with { Rank = rank, Leads = leads, IsShape = frame.IsShape() });
        }
    }

    private string Label(Frame frame)
    {
        (string hertz, string seconds) = units.IsKnown ? (" Hz", " s") : ("", "");
        return Invariant($"Step {frame.Step + 1}") + frame switch
        {
            { Mode: { } mode } =>
                Invariant($", mode {frame.Increment}, frequency {Figures.Rounded(mode.Frequency, 4)}{hertz}"),
            { BucklingFactor: { } factor } =>
                Invariant($", mode {frame.Increment}, buckling factor {Figures.Rounded(factor, 4)}"),
            { EndsStep: true, Increment: 1 } => "",
            { Heat: null } when units.IsKnown => Invariant($", increment {frame.Increment}"),
            _ => Invariant($", increment {frame.Increment}, time {Figures.Given(frame.TotalTime)}{seconds}"),
        };
    }
}
