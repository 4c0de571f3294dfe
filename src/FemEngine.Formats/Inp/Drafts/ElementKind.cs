using System.Text.RegularExpressions;
using FemEngine.Analysis.Elements;
using FemEngine.Formats.Text;

namespace FemEngine.Formats.Inp.Drafts;

internal enum ElementRole
{
    Continuum,

    /// <summary>A line or a face that a mesher wrote to mark a boundary.</summary>
    Marker,
    Spring,
    Coupling,

    /// <summary>It has been refused, and is kept only so that what names it gives no further error.</summary>
    Refused,
}

/// <summary>What the TYPE of an *ELEMENT card means.</summary>
internal sealed partial record ElementKind(string Name, ElementRole Role, int NodeCount, int Dimension = 0)
{
    private static readonly ElementKind[] Others =
    [
        new("SPRINGA", ElementRole.Spring, 2),
        new("SPRING1", ElementRole.Spring, 1),
        new("SPRING2", ElementRole.Spring, 2),
        new("DCOUP3D", ElementRole.Coupling, 1),
        new("T3D2", ElementRole.Marker, 2, 1),
        new("T3D3", ElementRole.Marker, 3, 1),
        new("C1D2", ElementRole.Marker, 2, 1),
        new("C1D3", ElementRole.Marker, 3, 1),
        new("M3D9", ElementRole.Marker, 9, 2),
    ];

    public ElementType? Type { get; init; }

    /// <summary>Whether <see cref="Type"/> is only the nearest element, with another formulation.</summary>
    public bool IsReplaced { get; init; }

    public static ElementKind? Find(string name)
    {
        Match parts = ContinuumName().Match(name);
        string family = parts.Groups["family"].Value.Replace("C2D", "CPS", StringComparison.Ordinal);
        string plain = family + parts.Groups["nodes"].Value;
        string letters = parts.Groups["letters"].Value;

        // A final T only adds temperature, which every element here has. C3D10T is a variant in CalculiX.
        letters = letters.EndsWith('T') && name != "C3D10T" ? letters[..^1] : letters;
        ElementType? exact = ElementType.Find(plain + letters);
        ElementType? type = exact ?? ElementType.Find(plain + letters.FirstOrDefault()) ?? ElementType.Find(plain);
        return type is null
            ? Others.FirstOrDefault(kind => kind.Name == name)
            : new(name, ElementRole.Continuum, type.Shape.NodeCount, type.Shape.Dimension)
            {
                Type = type,
                IsReplaced = exact is null,
            };
    }

    public static string Refusal(string name) => $"the element {name} is not supported; " + name switch
    {
        ['B', '2' or '3', ..] or ['T', '2' or '3', 'D', ..] => "mesh beams and trusses with solid elements",
        ['S', '3' or '4' or '6' or '8' or '9' or 'C' or 'T', ..] or ['M', '3', 'D', ..] =>
            "mesh shells and membranes with solid elements",
        _ => Spelling.Nearest(name, ElementType.All.Select(type => type.Name)) is { } nearest
            ? $"the nearest is {nearest}"
            : "use C3D, CPS, CPE or CAX elements, their DC twins, or springs",
    };

    [GeneratedRegex("^D?(?<family>C3D|C2D|CPS|CPE|CAX)(?<nodes>[0-9]+)(?<letters>[RIM]?(HS|H)?T?)$")]
    private static partial Regex ContinuumName();
}
