using System.Globalization;

namespace FemEngine.Machines.Linkages;

/// <summary>How messages name the parts of a linkage, and the deck's keys for them.</summary>
internal static class Words
{
    public static string Names(Linkage linkage, IEnumerable<int> links) =>
        Names(links.Select(link => linkage.Links[link].Name));

    public static string Names(IEnumerable<string> names)
    {
        string[] quoted = [.. names.Distinct().Select(name => $"'{name}'")];
        return quoted.Length < 2 ? string.Concat(quoted) : $"{string.Join(", ", quoted[..^1])} and {quoted[^1]}";
    }

    public static string Count(int count, string noun) => $"{Figure(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Figure(double value, int decimals = 2) =>
        (Math.Round(value, decimals) + 0.0).ToString(CultureInfo.InvariantCulture);

    /// <summary>Such as "'crank' at 30 deg".</summary>
    public static string Where(Linkage linkage, Func<int, double> positionOf, int decimals = 2) => string.Join(
        " and ",
        linkage.Inputs.Select((input, i) => $"'{input.Name}' at " + (input.Turns
            ? $"{Figure(double.RadiansToDegrees(positionOf(i)), decimals)} deg"
            : $"{Figure(positionOf(i), decimals + 1)} mm")));

    public static string KeyOf(int link) => $"links.{Figure(link)}";

    public static string KeyOf(Linkage linkage, Joint joint) => joint is Pin pin
        ? $"{KeyOf(pin.Ends[^1].Link)}.points"
        : $"joints.{Figure(Array.IndexOf(linkage.Joints, joint))}";
}
