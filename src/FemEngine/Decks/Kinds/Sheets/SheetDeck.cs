using System.Globalization;
using FemEngine.Decks.Syntax;
using FemEngine.Decks.Units;
using FemEngine.Machines;
using FemEngine.Machines.Worksheets;
using FemEngine.Runs;
using FemEngine.Runs.Sheets;

namespace FemEngine.Decks.Kinds.Sheets;

/// <summary>Reads the deck of any worksheet, from the inputs that its record declares.</summary>
internal static class SheetDeck
{
    private const string Taken = "taken";

    public static string[] Keys(Type sheet) => [.. InputKeys(sheet), Taken];

    public static IProblem Read(DeckSection deck, Type type)
    {
        // The values that could not be read have their errors already. The sheet judges the others.
        var unread = new HashSet<string>();
        var sheet = (Sheet)ReadInputs(deck, type, unread);
        Worksheet worked = sheet.Work();
        if (!deck.DeckHasErrors && worked.Faults.Count == 0)
        {
            sheet = ReadTaken(deck, sheet, worked.Steps);
            worked = sheet.Work();
        }

        foreach (DesignFault fault in worked.Faults.Where(fault => !unread.Contains(fault.Key)))
        {
            deck.Report(fault);
        }

        return new SheetProblem(sheet, deck.Locate);
    }

    private static string[] InputKeys(Type owner) => Array.ConvertAll(SheetInput.Of(owner), input => input.Key);

    private static object ReadInputs(DeckSection section, Type type, HashSet<string> unread)
    {
        object owner = Activator.CreateInstance(type)!;
        foreach (SheetInput input in SheetInput.Of(type))
        {
            string key = input.Key;
            if ((input.IsRequired ? section.Required(key, Advice(input)) : section.Optional(key)) is { } value)
            {
                input.Property.SetValue(
                    owner, input.IsList ? ReadList(value, input, unread) : ReadOne(value, input, unread));
            }
        }

        return owner;
    }

    private static string Advice(SheetInput input) => input.Declared.Unit is [_, ..] unit
        ? $"add it, as {QuantityReader.Form(SheetDimensions.Having(unit))}"
        : "add it";

    private static Array ReadList(DeckValue value, SheetInput input, HashSet<string> unread)
    {
        IReadOnlyList<DeckValue> items = value.OneOrMore();
        var list = Array.CreateInstance(input.ValueType, items.Count);
        unread.UnionWith(items.Count == 0 ? [value.Path] : []);
        foreach ((int index, DeckValue item) in items.Index())
        {
            // A lone item is the first of its list, and the sheet blames it as that.
            list.SetValue(ReadOne(item with { Path = $"{value.Path}.{index}" }, input, unread), index);
        }

        return list;
    }

    private static object ReadOne(DeckValue value, SheetInput input, HashSet<string> unread)
    {
        Type type = input.ValueType;
        if (type == typeof(bool))
        {
            return value.Flag();
        }

        if (!type.IsPrimitive)
        {
            return ReadInputs(value.Section(InputKeys(type)), type, unread);
        }

        // A share of 1, such as an efficiency, may be written as a percentage.
        bool isPercentage = input.Declared is { Unit: "", Most: <= 1 } && value.Node is ScalarNode { Text: [.., '%'] };
        double number = type == typeof(int) ? value.WholeNumber() ?? double.NaN
            : isPercentage ? value.Quantity(Dimensions.Percentage)
            : Quantity(value, input.Declared.Unit);
        unread.UnionWith(double.IsNaN(number) ? [value.Path] : []);
        return type == typeof(int) ? (object)(double.IsNaN(number) ? int.MinValue : (int)number) : number;
    }

    // Fourteen digits drop the noise of converting, which could put 15 deg beyond a limit of 15.
    private static double Quantity(DeckValue value, string unit)
    {
        if (unit == "")
        {
            return value.Between(double.NegativeInfinity, double.PositiveInfinity);
        }

        Dimension dimension = SheetDimensions.Having(unit);
        double converted = value.Quantity(dimension) / dimension.Find(unit)!.Convert(1);
        return double.Parse(converted.ToString("G14", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    private static Sheet ReadTaken(DeckSection deck, Sheet sheet, List<SheetStep> steps)
    {
        DeckSection? taken = deck.OptionalSection(Taken, [.. steps.Select(step => Worksheet.Key(step.Name))]);
        foreach (SheetStep step in steps)
        {
            if (taken?.Optional(Worksheet.Key(step.Name)) is { } value
                && Quantity(value, step.Unit) is not double.NaN and var number)
            {
                sheet = sheet.Taking(step.Name, number);
            }
        }

        return sheet;
    }
}
