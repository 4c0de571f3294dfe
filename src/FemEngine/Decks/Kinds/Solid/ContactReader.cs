using FemEngine.Analysis.Model;
using FemEngine.Decks.Units;
using FemEngine.Formats.Text;
using FemEngine.Machines.Solids.Design;

namespace FemEngine.Decks.Kinds.Solid;

/// <summary>Reads the items of <c>contacts</c>.</summary>
/// <param name="dimension">0 if an error has left it unknown.</param>
internal sealed class ContactReader(SolidDesign design, int dimension)
{
    private static readonly string[] OfLooseSurfaces =
        ["friction", "interference", "clearance", "stiffness", "pressure_curve", "sliding"];

    /// <summary>None after an error.</summary>
    public SolidContact? Read(DeckValue item)
    {
        DeckSection section = item.Section(["between", "name", "tied", .. OfLooseSurfaces]);
        bool isTied = section.Optional("tied")?.Flag() ?? false;
        section.RefuseIf(isTied, "tied surfaces neither part nor slip; remove this", OfLooseSurfaces);
        var law = new ContactLaw
        {
            IsTied = isTied,
            Friction = section.Optional("friction")?.NotNegative(null) ?? 0,
            Pressure = Softness(section),
        };
        bool slidesLittle = section.Optional("sliding")?.Choice("finite", "small") == "small";
        section.RefuseIf(slidesLittle && design.IsLargeDisplacement,
            "at large displacement sliding is always finite; remove this", "sliding");
        section.RefuseIf(
            section.Has("interference"), "this is the opposite of 'interference'; keep one", "clearance");
        double interference = section.Optional("interference")?.NotNegative(Dimensions.Length)
            ?? -section.Optional("clearance")?.NotNegative(Dimensions.Length) ?? 0;
        string? name = section.Optional("name")?.Name();
        return Sides(section.Required("between", "add the two parts or faces, as in [pin, lug.hole]"))
            is [var first, var second]
            ? new SolidContact(item.Path, name ?? $"{first.At.Label} on {second.At.Label}", first, second, law,
                interference, SlidesFar: !slidesLittle && !isTied)
            : null;
    }

    private static PressureLaw? Softness(DeckSection section)
    {
        if (section.Optional("stiffness") is { } stiffness)
        {
            section.Refuse("this takes the place of 'stiffness'; keep one", "pressure_curve");
            return new LinearPressure(stiffness.Positive(Dimensions.ContactStiffness));
        }

        const string Example = "[[0 mm, 0 MPa], [0.1 mm, 5 MPa]], of overlap and pressure";
        if (section.Optional("pressure_curve") is not { } curve
            || RisingCurve.Read(curve, Dimensions.Length, mayLevel: false, Example) is not { } points)
        {
            return null;
        }

        if (points[0].Stress > 0)
        {
            curve.Report($"the curve must start at no pressure, as in {Example}");
        }

        return new TabularPressure([.. points.Select(point => point.Stress)], [.. points.Select(point => point.At)]);
    }

    private ContactSide[] Sides(DeckValue between)
    {
        if (between.OneOrMore() is { Count: 2 } sides)
        {
            return [.. sides.Select(Side)];
        }

        between.Report("write two parts or faces, as in [pin, lug.hole]; several faces on one side go in a [ ] of "
            + "their own");
        return [];
    }

    // The parts must be known before there is a mesh, since they are meshed apart.
    private ContactSide Side(DeckValue value)
    {
        Selector at = SelectorReader.Read(value, design, dimension);
        string[] known = [.. design.Parts.Select(part => part.Name)];
        string? PartOf(string name) => known.Where(part => Selector.Covers(part, name)).MaxBy(part => part.Length);
        if (at.Names.Count == 0)
        {
            value.Report("name the part, as in {name: lug, x: [0 mm, 10 mm]}");
        }

        foreach (string name in at.Names.Where(name => name != "" && known.Length > 0 && PartOf(name) is null))
        {
            value.Report($"{Spelling.Quote(name)} does not start with a part's name; write a part, or part.face; "
                + Spelling.Suggest(name.Split('.')[0], known));
        }

        return new ContactSide(at, [.. at.Names.Select(PartOf).OfType<string>().Distinct()]);
    }
}
