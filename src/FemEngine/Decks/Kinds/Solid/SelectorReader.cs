using FemEngine.Decks.Syntax;
using FemEngine.Decks.Units;
using FemEngine.Formats.Text;
using FemEngine.Machines;
using FemEngine.Machines.Solids.Design;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Decks.Kinds.Solid;

/// <summary>Reads an <c>at</c>: a name, a list of names, a point, or conditions on name and position.</summary>
internal static class SelectorReader
{
    /// <param name="dimension">0 if an error has left it unknown.</param>
    public static Selector Read(DeckValue value, SolidDesign design, int dimension)
    {
        if (value.Node is ListNode { Items: [ScalarNode first, ..] }
            && NumberReader.ReadStart(first.Text).Status != NumberStatus.NotANumber)
        {
            Point3 point = value.Point(dimension);
            return new Selector(value.Path, design.Describe(point)) { Point = point };
        }

        if (value.Node is not MapNode map)
        {
            string[] alone = Names(value);
            return new Selector(value.Path, string.Join(", ", alone)) { Names = alone };
        }

        string[] axes = Vectors.Axes(dimension);
        DeckSection section = value.Section(["name", .. axes, "radius", "centre"]);
        string[] names = section.Optional("name") is { } named ? Names(named) : [];
        Point3 centre = section.Optional("centre")?.Point(dimension) ?? default, axis = design.Axis;
        Limit[] limits =
        [
            .. axes.SelectMany((key, i) => Limit(section, key, point => point[i])),
            .. Limit(section, "radius", point => axis.Cross(point - centre).Length),
        ];
        if (map.Entries.Count == 0 || (section.Has("centre") && !section.Has("radius")))
        {
            value.Report(
                section.Has("centre") ? "'centre' needs a 'radius'" : "this is empty; give a name or a position");
        }

        string label = string.Join(", ", names.Concat(limits.Select(Label)));
        return new Selector(value.Path, label) { Names = names, Limits = limits };
    }

    private static string[] Names(DeckValue value) => [.. value.OneOrMore().Select(item => item.Name() ?? "")];

    private static string Label(Limit limit) => $"{limit.Name} = {Wording.Coordinate(limit.Low)}"
        + (limit.High > limit.Low ? $" to {Wording.Coordinate(limit.High)} mm" : " mm");

    private static Limit[] Limit(DeckSection section, string key, Func<Point3, double> measure)
    {
        if (section.Optional(key) is not { } value)
        {
            return [];
        }

        double[] ends = [.. value.OneOrMore().Select(end => end.Quantity(Dimensions.Length))];
        if (ends.Length > 2)
        {
            value.Report("write one length, or a range of two, as in [10 mm, 30 mm]");
        }

        return ends.Length == 0 ? [] : [new Limit(key, measure, ends.Min(), ends.Max())];
    }
}
