using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Cycloid.Swept;
using FemEngine.Reports;
using static FemEngine.Reports.Figures;

namespace FemEngine.Runs.Cycloid;

/// <summary>How a solid stage's loads are spread across its width, for people to read.</summary>
internal static class SweptTable
{
    public static ReportSection Describe(SweptResult result)
    {
        (Seat Seat, ContactLoad Load)[] loaded = [.. result.Loads.Where(contact => contact.Load.Force > 0)];
        int lineLoad = Decimals(loaded.Max(contact => contact.Load.Along!.LineLoads.Max()), 4);
        int pressure = Decimals(loaded.Max(contact => contact.Load.PeakPressure), 4);
        string[] Row(Seat seat, WidthLoad along) =>
        [
            seat.Name,
            .. new[] { 0, along.LineLoads.Length / 2, ^1 }.Select(level => Fixed(along.LineLoads[level], lineLoad)),
            Fixed(along.EdgePressure, pressure),
            along.IsByHertz ? "Hertz" : "mesh",
        ];

        ReportColumn[] columns =
        [
            new("contact", IsText: true), new("near face\nN/mm"), new("middle\nN/mm"), new("far face\nN/mm"),
            new("edge\nMPa"), new("pressure\nfrom", IsText: true),
        ];
        return new("Load along the width", new(columns, [.. loaded.Select(at => Row(at.Seat, at.Load.Along!))]),
            [result.Swept.IsSymmetric
                ? "The stage is symmetric, and the fields file holds half of it."
                : "The near face is the one toward the carrier's flange."]);
    }
}
