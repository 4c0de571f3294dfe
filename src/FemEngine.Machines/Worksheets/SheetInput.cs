using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using static FemEngine.Machines.Worksheets.SheetValue;

namespace FemEngine.Machines.Worksheets;

/// <summary>One declared input. The deck reader and the checks on a caller's values both follow from it.</summary>
internal sealed record SheetInput(PropertyInfo Property, InputAttribute Declared)
{
    private const int MostItems = 30;

    // In the unit that an input declares, which is one that suits it.
    private const double Smallest = 1e-8, Largest = 1e10;

    public string Key { get; } = string.Concat(WithoutUnit(Property.Name, Declared.Unit).Select((letter, index) =>
        (index > 0 && char.IsUpper(letter) ? "_" : "") + char.ToLowerInvariant(letter)));

    public bool IsRequired => Property.IsDefined(typeof(RequiredMemberAttribute));

    public bool IsList => Property.PropertyType.IsInterface;

    /// <summary>That of the value, or of each item of a list.</summary>
    public Type ValueType => Property.PropertyType.GenericTypeArguments is [var inner] ? inner : Property.PropertyType;

    /// <summary>In the order of their declaration.</summary>
    public static SheetInput[] Of(Type owner) =>
    [
        .. from property in owner.GetProperties()
           let declared = property.GetCustomAttribute<InputAttribute>()
           where declared is not null
           orderby property.MetadataToken
           select new SheetInput(property, declared),
    ];

    /// <summary>Enters each input that has a value, refusing the impossible and warning of the unusual.</summary>
    /// <param name="path">What comes before the keys of an item of a list.</param>
    /// <param name="number">What comes after its symbols.</param>
    public static void EnterAll(object owner, Worksheet sheet, string path = "", string number = "")
    {
        foreach (SheetInput input in Of(owner.GetType()))
        {
            (object? value, string key) = (input.Property.GetValue(owner), path + input.Key);
            if (value is IEnumerable list)
            {
                input.EnterList([.. list.Cast<object?>()], sheet, key);
            }
            else if (value is not (null or bool))
            {
                input.Enter(value, sheet, key, input.Declared.Symbol + number);
            }
        }
    }

    // A caller's number carries no unit, so the property's name must: TorqueNm, DensityKgPerM3, ToolLifeMinutes.
    private static string WithoutUnit(string name, string unit)
    {
        string ending = unit switch
        {
            "m" => "Metres",
            "s" => "Seconds",
            "min" => "Minutes",
            "h" => "Hours",
            "t/ha" => "TonnesPerHa",
            _ => unit.Replace("/h", "/Hour").Replace("/", "Per").Replace("*", "").Replace("^", ""),
        };
        return name.EndsWith(ending, StringComparison.OrdinalIgnoreCase)
            ? name[..^ending.Length]
            : throw new InvalidOperationException($"The name of the input {name} must end in its unit, {ending}.");
    }

    private void EnterList(object?[] items, Worksheet sheet, string key)
    {
        if (items.Length > MostItems || (items.Length == 0 && IsRequired) || items.Contains(null))
        {
            sheet.Refuse(key, $"this list must have from 1 to {MostItems} items, none of them empty");
            return;
        }

        foreach ((int index, object? item) in items.Index())
        {
            if (item is double)
            {
                Enter(item, sheet, $"{key}.{index}", "");
            }
            else
            {
                EnterAll(item!, sheet, $"{key}.{index}.", $"{index + 1}");
            }
        }
    }

    private void Enter(object given, Worksheet sheet, string key, string symbol)
    {
        (double value, string unit) = (Convert.ToDouble(given, CultureInfo.InvariantCulture), Declared.Unit);
        if (value >= Declared.Least && value <= Declared.Most)
        {
            sheet.Give(key, symbol, value, unit);
            sheet.Expect(key, value, Declared.From, Declared.To, unit);
            if (Math.Abs(value) is > Largest or (> 0 and < Smallest))
            {
                sheet.Warn(SheetWarning.OutsideRange,
                    $"The {key} is {Words(value, unit)}, which is beyond any machine; check its exponent and unit.");
            }

            return;
        }

        string least = Declared.Least == double.Epsilon ? "greater than 0" : $"at least {Words(Declared.Least, unit)}";
        string most = Declared.Most == double.MaxValue ? "" : $" and at most {Words(Declared.Most, unit)}";
        sheet.Refuse(key,
            $"{Words(value, unit)} is not allowed; it must be {(double.IsFinite(value) ? least + most : "finite")}");
    }
}
