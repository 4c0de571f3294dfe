using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>Reads the deck's degrees of freedom: 1 to 6, and 11 (or CalculiX's 0) for the temperature.</summary>
internal static class Directions
{
    public static int[] Displacements => [Dof.X, Dof.Y, Dof.Z];

    public static int[] Turns => [Dof.TurnX, Dof.TurnY, Dof.TurnZ];

    public static int One(DataLine line, int field) => line.Integer(field, "a degree of freedom") is var number
        && Of(number) is { } direction
        ? direction
        : throw line.Error($"there is no degree of freedom {number}; use 1 to 6, or 11 for the temperature");

    /// <summary>From one field's to the next one's, which may be blank.</summary>
    public static int[] Range(DataLine line, int field)
    {
        int first = One(line, field);
        int last = line.NumberOr(field + 1, 0) == 0 ? first : One(line, field + 1);
        return last >= first
            ? [.. Enumerable.Range(first, last - first + 1)]
            : throw line.Error(
                "the last degree of freedom is below the first; give the first, the last and then the value");
    }

    private static int? Of(int number) => number switch
    {
        >= 1 and <= 6 => number - 1,
        0 or 11 => Dof.Temperature,
        _ => null,
    };
}
