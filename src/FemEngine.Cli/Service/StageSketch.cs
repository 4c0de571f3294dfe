using System.Xml.Linq;
using FemEngine.Decks;
using FemEngine.Formats;
using FemEngine.Machines.Cycloid;
using FemEngine.Meshing.Geometry;
using FemEngine.Runs.Cycloid;
using static System.FormattableString;

namespace FemEngine.Cli.Service;

/// <summary>Draws a cycloid stage as SVG, at its crank angle, with each part named and sized.</summary>
internal sealed class StageSketch
{
    /// <summary>The command, for the service alone, that prints the drawing of a deck.</summary>
    public const string Command = "serve-drawing";

    // The stage is scaled to this radius, so that the lettering suits any size of it.
    private const double Radius = 250;
    private const double LabelStart = Radius + 40;
    private const int PointsPerLobe = 48;
    private const string Ink = "#26323c";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly CycloidStage stage;
    private readonly StagePose pose;
    private readonly double scale;

    private StageSketch(CycloidStage stage)
    {
        (this.stage, pose) = (stage, new StagePose(stage, stage.Load.CrankAngle));
        scale = Radius / (stage.Ring.Radius + Math.Max(stage.Ring.Pin.ContactRadius, 2 * stage.Disk.Eccentricity));
    }

    /// <exception cref="InputException">It is not a cycloid deck.</exception>
    public static string Of(Deck deck) => new StageSketch(deck.Problem switch
    {
        CycloidProblem plane => plane.Stage,
        SweptProblem solid => solid.Swept.Section,
        _ => throw new InputException(deck.Place, $"only a cycloid deck is drawn, and this is a {deck.Kind} deck"),
    }).Draw().ToString();

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(each =>
            new XAttribute(each.Name, each.Value is double number ? Math.Round(number, 2) : each.Value)));

    private static XElement Holding(XElement parent, params object[] content)
    {
        parent.Add(content);
        return parent;
    }

    private static string Across(double radius) => Invariant($"Ø{2 * radius:G6}");

    private static string Sleeve(Shaft shaft) =>
        shaft.Bushing is { } bushing ? $"bushing {Across(bushing.OuterRadius)} mm, {bushing.Material.Name}" : "";

    private XElement Draw() => Holding(
        Element("svg", ("viewBox", "-262 -262 800 524"), ("role", "img"), ("font-family", "system-ui, sans-serif"),
            ("font-size", 14), ("stroke", Ink), ("stroke-width", 0.8)),
        new XElement(Svg + "title", Invariant($"A cycloid stage of ratio {stage.Lobes}")),
        pose.Disks.Reverse().Select(Disk),
        new[] { stage.Ring.Radius, stage.Output.Radius }.Select(radius =>
            Holding(Circle(default, radius, "none"), new XAttribute("stroke-dasharray", "10 3 2 3"),
                new XAttribute("opacity", 0.5))),
        Seats().SelectMany(Pin),
        new[] { default, pose.Disks[0].Centre }.Select(centre =>
            Element("path", ("d", $"M{At(centre)} m-5,0 h10 m-5,-5 v10"))),
        Labels());

    private IEnumerable<Seat> Seats() => pose.Seats.Where(seat => seat.Disk == 0);

    private string At(Point2 point) => Invariant($"{scale * point.X:0.##},{-scale * point.Y:0.##}");

    private XElement Circle(Point2 centre, double radius, string fill) =>
        Element("circle", ("cx", scale * centre.X), ("cy", -scale * centre.Y), ("r", scale * radius), ("fill", fill));

    private XElement Disk(DiskPose disk)
    {
        (Curve outline, int count) = (pose.Outline(disk), PointsPerLobe * stage.Lobes);
        string points = string.Join(' ', Enumerable.Range(0, count).Select(i => At(outline.At((double)i / count))));
        return Holding(
            Element("g", ("class", "disk")),
            Element("polygon", ("points", points), ("fill", disk.Index == 0 ? "#cfe0f0" : "#e9eff5")),
            pose.Seats.Where(seat => seat.Disk == disk.Index && seat.Kind != SeatKind.RingPin)
                .Select(seat => Circle(seat.HoleCentre, seat.HoleRadius, "#fff")));
    }

    private XElement[] Pin(Seat seat)
    {
        XElement pin = Circle(seat.Centre, seat.Shaft.Radius, "#aab4bd");
        return seat.Shaft.Bushing is null ? [pin] : [Circle(seat.Centre, seat.Shaft.ContactRadius, "#f0c674"), pin];
    }

    private IEnumerable<XElement> Labels()
    {
        Seat Nearest(SeatKind kind, double angle) => Seats().Where(seat => seat.Kind == kind)
            .MaxBy(seat => seat.Centre.Unit.Dot(Point2.Polar(1, angle)))!;
        string[] Pins(string name, PinCircle pins) =>
        [
            Invariant($"{pins.Count} {name} pins"),
            $"{Across(pins.Pin.Radius)} on {Across(pins.Radius)} mm, {pins.Pin.Material.Name}",
            Sleeve(pins.Pin),
        ];
        (Disk disk, DiskPose front) = (stage.Disk, pose.Disks[0]);
        Point2 rim = front.Centre + 0.96 * (pose.Outline(front).At(7.0 / 8) - front.Centre)
            .Rotated(Math.Tau / stage.Lobes * Math.Round(-front.Turn * stage.Lobes / Math.Tau));
        (Point2 Target, string[] Lines)[] labels =
        [
            (Nearest(SeatKind.RingPin, 0.9).Centre, Pins("ring", stage.Ring)),
            (Nearest(SeatKind.OutputPin, 0.7).Centre,
                [.. Pins("output", stage.Output), $"holes {Across(stage.HoleRadius)} mm"]),
            (front.Journal,
            [
                "Eccentric",
                $"{Across(stage.Eccentric.Radius)} mm, {stage.Eccentric.Material.Name}",
                Sleeve(stage.Eccentric),
                Invariant($"eccentricity {disk.Eccentricity:G6} mm"),
            ]),
            (rim,
            [
                Invariant($"{(disk.Count > 1 ? "2 disks" : "Disk")}, {stage.Lobes} lobes"),
                Invariant($"{disk.Width:G6} mm wide, {disk.Material.Name}"),
                Invariant($"ratio {stage.Lobes}, shortening factor {stage.ShorteningFactor:0.00}"),
            ]),
        ];
        return labels.Select((label, row) => Label(label.Target, -215 + 130 * row, label.Lines));
    }

    private XElement Label(Point2 target, double y, string[] lines) => Holding(
        Element("g", ("class", "label"), ("fill", Ink)),
        Element("path", ("d", Invariant($"M{At(target)} L{LabelStart - 28},{y - 5} h20")), ("fill", "none")),
        Circle(target, 2 / scale, Ink),
        lines.Where(line => line != "").Select((line, row) => Holding(
            Element("text", ("x", LabelStart), ("y", y + 19 * row), ("stroke", "none"),
                ("font-weight", row == 0 ? "bold" : "normal")),
            string.Concat(line.Where(letter => !char.IsControl(letter))))));
}
