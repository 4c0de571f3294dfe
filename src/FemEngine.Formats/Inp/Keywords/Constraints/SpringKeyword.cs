using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>
/// *SPRING. A SPRINGA acts along itself; for SPRING1 and SPRING2 the first line gives each end's dof.
/// </summary>
internal static class SpringKeyword
{
    public static void Read(Card card, DeckDraft deck)
    {
        DataLine[] lines = [.. card.Lines()];
        CoordinateSystem? system = deck.Orientations.NamedBy(card, "ORIENTATION");
        int[] elements = deck.Elements.Resolve(card.Instance, card.Required("ELSET"), card.Place);
        var laws = new Dictionary<bool, (Table? Curve, double Stiffness)>();
        foreach (int element in elements.Where(deck.ElementTable.IsSound))
        {
            ElementKind kind = deck.ElementTable.Kind(element);
            int number = deck.Elements.Numbers[element];
            if (kind.Role != ElementRole.Spring)
            {
                throw card.Error($"element {number} is a {kind.Name}, not a spring; leave it out of this set");
            }

            bool isAxial = kind.Name == "SPRINGA";
            (Table? curve, double stiffness) = laws.TryGetValue(isAxial, out (Table?, double) law)
                ? law
                : laws[isAxial] = Law(card, [.. lines.Skip(isAxial ? 0 : 1)]);
            int[] nodes = deck.ElementTable.Nodes(element).ToArray();
            Point3[] directions = isAxial
                ? [Along(deck, element, nodes), Along(deck, element, nodes)]
                : [.. nodes.Select((node, end) =>
                    (system?.At(deck.Positions[node]) ?? Axes.Global)[Axis(lines[0], end)])];
            deck.Constraints.Springs[element] = new Spring(
                number, stiffness, [.. nodes.Select((node, end) => (node, end == 0 ? directions[0] : -directions[1]))])
            { TurnsWithEnds = isAxial, Curve = curve };
        }
    }

    private static (Table? Curve, double Stiffness) Law(Card card, DataLine[] lines) =>
        card.Has("NONLINEAR") && Curve(card, lines) is var curve
            ? (curve, SlopeAtRest(curve))
            : (null, Stiffness(card, lines));

    private static double Stiffness(Card card, DataLine[] lines) =>
        lines.Select(line => line.Number(0, "a stiffness")).Distinct().ToArray() switch
        {
            [>= 0 and var stiffness] => stiffness,
            [] => throw card.Error("*SPRING has no stiffness; SPRING1 and SPRING2 take a line of dofs before it"),
            [_] => throw lines[0].Error("a spring's stiffness cannot be negative; check its sign"),
            _ => throw lines[1].Error("a stiffness that depends on temperature is not supported; give one value"),
        };

    private static Table Curve(Card card, DataLine[] lines)
    {
        if (Array.Find(lines, line => line.NumberOr(2, 0) != lines[0].NumberOr(2, 0)) is { } other)
        {
            throw other.Error("a spring that depends on temperature is not supported; give one curve");
        }

        double[] stretches = Array.ConvertAll(lines, line => line.NumberOr(1, 0));
        return stretches.Length > 1 && stretches.Zip(stretches.Skip(1)).All(pair => pair.First < pair.Second)
            ? new Table(stretches, Array.ConvertAll(lines, line => new[] { line.Number(0, "a force") }))
            : throw card.Error("a NONLINEAR spring needs lines of a force and a stretch; give two or more, by stretch");
    }

    private static double SlopeAtRest(Table curve)
    {
        int above = Math.Clamp(curve.Arguments.Count(stretch => stretch <= 0), 1, curve.Rows.Length - 1);
        (double from, double to) = (curve.Arguments[above - 1], curve.Arguments[above]);
        return (curve.At(to) - curve.At(from)) / (to - from);
    }

    private static Point3 Along(DeckDraft deck, int element, int[] nodes)
    {
        Point3 span = deck.Positions[nodes[0]] - deck.Positions[nodes[1]];
        return span.Length > 0 ? span.Unit : throw new InputException(
            deck.ElementTable.Place(element), "this SPRINGA has no length, and so no direction; use a SPRING2");
    }

    private static int Axis(DataLine line, int end) => Directions.One(line, end) is <= Dof.Z and var axis
        ? axis
        : throw line.Error("only springs along the dofs 1 to 3 are supported; use one of those");
}
