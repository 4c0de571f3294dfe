using System.Text.RegularExpressions;
using FemEngine.Tests.Cli;

namespace FemEngine.Tests.Api;

public class SampleTextTests
{
    private static readonly string Root = Path.Combine(RunTests.ExampleFolder, "..");

    [Fact]
    public void EverySampleOfEveryPageIsATest()
    {
        string compiled = Bare(string.Concat(Texts("tests/FemEngine.Tests/Api", "*Samples.cs")));

        string[] samples =
        [
            .. Texts("docs", "*.md").Concat(Texts("src", "*.md")).Concat(Texts(".", "README.md"))
                .SelectMany(page => Regex.Matches(page, "```csharp(.*?)```", RegexOptions.Singleline))
                .Select(sample => sample.Groups[1].Value),
        ];

        Assert.NotEmpty(samples);
        Assert.All(samples, sample => Assert.Contains(Bare(sample), compiled));
    }

    private static IEnumerable<string> Texts(string folder, string pattern) =>
        Directory.GetFiles(Path.Combine(Root, folder), pattern).Select(File.ReadAllText);

    private static string Bare(string code) => Regex.Replace(code, @"using [\w.]+;|\s", "");
}
