using System.Globalization;
using System.Text.Json;
using FemEngine.Formats.Text;
using static FemEngine.Formats.Text.Spelling;

namespace FemEngine.Validation;

/// <summary>A number in a summary, found by its path: <c>probes.0.syy_MPa</c> or <c>probes.D.syy_MPa</c>.</summary>
/// <param name="Name">The last key on the path, which ends in the number's unit.</param>
/// <param name="Value">NaN for a null, which a run writes where it has no value.</param>
internal sealed record SummaryKey(string Name, double Value)
{
    /// <exception cref="KeyNotFoundException">There is no such number. The message says what may be meant.</exception>
    public static SummaryKey Find(JsonElement summary, string path)
    {
        string[] keys =
            path.Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        (JsonElement place, string name) = (summary, "");
        foreach ((int index, string key) in keys.Index())
        {
            JsonElement[] found =
                [.. Children(place).Where(child => IsSame(child.Key, key)).Select(child => child.Value)];
            if (found.Length != 1)
            {
                string advice = found.Length > 1
                    ? $"several items are named {Quote(key)}, so give the number of one"
                    : Advice(summary, place, keys, index);
                throw new KeyNotFoundException($"the summary has no key {Quote(path)}; {advice}");
            }

            (place, name) = (found[0], place.ValueKind == JsonValueKind.Object ? key : name);
        }

        return place.ValueKind switch
        {
            JsonValueKind.Number => new(name, place.GetDouble()),
            JsonValueKind.Null => new(name, double.NaN),
            _ => throw new KeyNotFoundException($"{Quote(path)} is not a number; " +
                (Numbers(place, string.Join('.', keys)).FirstOrDefault() is { } inner
                    ? $"name one inside it, such as '{inner}'"
                    : "only numbers can be compared")),
        };
    }

    // A name may be written as a key is, with underscores for its spaces.
    private static bool IsSame(string known, string typed) => known == typed || known.Replace(' ', '_') == typed;

    private static IEnumerable<(string Key, JsonElement Value)> Children(JsonElement place, bool byName = true)
    {
        if (place.ValueKind == JsonValueKind.Object)
        {
            return place.EnumerateObject().Select(property => (property.Name, property.Value));
        }

        JsonElement[] items = place.ValueKind == JsonValueKind.Array ? [.. place.EnumerateArray()] : [];
        return items.Select((item, index) => (index.ToString(CultureInfo.InvariantCulture), item)).Concat(
            from item in items
            let name = byName ? NameOf(item) : null
            where name is not null && !name.All(char.IsAsciiDigit)
            select (name, item));
    }

    private static string? NameOf(JsonElement item) => item.ValueKind == JsonValueKind.Object
        && item.TryGetProperty("name", out JsonElement name) && name.ValueKind == JsonValueKind.String
            ? name.GetString()
            : null;

    private static IEnumerable<string> Numbers(JsonElement place, string path) =>
        place.ValueKind == JsonValueKind.Number
            ? [path]
            : Children(place, byName: false)
                .SelectMany(child => Numbers(child.Value, $"{path}.{child.Key}".TrimStart('.')));

    private static string Advice(JsonElement summary, JsonElement place, string[] keys, int index)
    {
        string owner = index == 0 ? "the summary" : string.Join('.', keys[..index]);
        string[] known = [.. Children(place).Select(child => child.Key).Where(key => !key.All(char.IsAsciiDigit))];
        string? meant = Spelling.Nearest(keys[index], known) is { } near
            ? string.Join('.', [.. keys[..index], near, .. keys[(index + 1)..]])
            : null;
        if (meant is null && place.ValueKind == JsonValueKind.Array && keys[index].All(char.IsAsciiDigit))
        {
            return $"{owner} has {place.GetArrayLength()} items, counted from 0";
        }

        meant ??= Numbers(summary, "").FirstOrDefault(path => path.Split('.')[^1] == keys[^1]);
        return meant is not null ? $"did you mean '{meant}'?"
            : known.Length > 0 ? $"{owner} has {List(known, "and")}"
            : place.ValueKind == JsonValueKind.Array ? $"give the number of an item of {owner}, counted from 0"
            : $"there is nothing inside {owner}";
    }
}
