using System.Globalization;
using System.Text.Json;
using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;

namespace FemEngine.Tests.Machines.Solids;

/// <summary>The summary of a solid deck that <c>fem run</c> has solved.</summary>
internal sealed record SolidRun(JsonElement Summary)
{
    public string Status => Text("verdict.status");

    public string[] Warnings =>
        [.. Find("warnings").EnumerateArray().Select(each => each.GetProperty("code").GetString())];

    /// <param name="path">Keys and indices, joined by dots.</param>
    public double this[string path] => Find(path).GetDouble();

    public static string ExamplePath(string name) => Path.Combine(RunTests.ExampleFolder, name);

    public static SolidRun Example(string name, params string[] settings) =>
        OfFile(ExamplePath($"{name}.yaml"), settings);

    public static SolidRun Of(string deck, params string[] settings)
    {
        using var folder = new ScratchFolder();
        return OfFile(folder.Write("deck.yaml", deck), settings);
    }

    public static SolidRun OfFile(string path, params string[] settings)
    {
        using var folder = new ScratchFolder();
        var run = Invocation.Fem(
            ["run", path, "--json", "--out", folder["out"], .. settings.SelectMany(each => new[] { "--set", each })]);
        Assert.True(run.Code == 0, run.Errors);
        return new SolidRun(JsonSerializer.Deserialize<JsonElement>(run.Output));
    }

    public string Text(string path) => Find(path).GetString();

    public double[] History(string path) => Find($"history.{path}").Deserialize<double[]>();

    public JsonElement Find(string path) => path.Split('.').Aggregate(Summary, (element, key) =>
        int.TryParse(key, CultureInfo.InvariantCulture, out int index) ? element[index] : element.GetProperty(key));

    /// <param name="tolerance">Relative.</param>
    public void AssertNear(double expected, string path, double tolerance = 0.01) =>
        Assert.True(Math.Abs(this[path] - expected) <= tolerance * Math.Abs(expected),
            $"{path} is {this[path]}, not {expected}");
}
