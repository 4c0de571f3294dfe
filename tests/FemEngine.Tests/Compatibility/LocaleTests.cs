using System.Globalization;
using System.Security.Cryptography;
using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;
using static FemEngine.Tests.Cli.Invocation;

namespace FemEngine.Tests.Compatibility;

/// <summary><c>fem</c> has no culture but the invariant one, but a user's program lends the library its own.</summary>
public sealed class LocaleTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public static TheoryData<string> Names => [.. Stored.Names];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void EveryByteIsTheSameInGermanAndUkrainian(string name)
    {
        string[] command = Stored.Command(name, Stored.CopyTo(scratch, name));

        string[] plain = Under(CultureInfo.InvariantCulture, command);

        Assert.Equal(plain, Under(new("de-DE"), command));
        Assert.Equal(plain, Under(new("uk-UA"), command));
    }

    [Theory]
    [InlineData("solid", "mesh", "part.inp")]
    [InlineData("solid", "mesh", "part.msh")]
    [InlineData("cycloid", "export", "disk.dxf")]
    [InlineData("cycloid", "export", "disk.svg")]
    [InlineData("cycloid", "export", "disk.csv")]
    public void SoAreMeshesAndOutlines(string kind, string verb, string file)
    {
        string[] command = [verb, Stored.CopyTo(scratch, $"format-1/{kind}")];

        string[] plain = Under(CultureInfo.InvariantCulture, command, file);

        Assert.Equal(plain, Under(new("de-DE"), command, file));
        Assert.Equal(plain, Under(new("uk-UA"), command, file));
    }

    private string[] Under(CultureInfo culture, string[] command, string file = "")
    {
        Assert.Equal(culture.Name is "" ? "." : ",", culture.NumberFormat.NumberDecimalSeparator);
        (CultureInfo usual, string folder) = (CultureInfo.CurrentCulture, scratch["вихід 1"]);
        CultureInfo.CurrentCulture = culture;
        try
        {
            Invocation run = Fem([.. command, "--out", Path.Combine(folder, file)]);
            Assert.True(run.Code == 0, run.Errors);
            string[] files = [.. Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Select(Digest)];
            Directory.Delete(folder, recursive: true);
            return [.. run.Output.Split('\n'), .. files.Order(StringComparer.Ordinal)];
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    // An .frd file tells the time of day.
    private static string Digest(string path) => path.EndsWith(".frd", StringComparison.Ordinal)
        ? string.Join('\n', File.ReadLines(path).Where(line => !line.Contains("1UTIME") && !line.Contains("1UDATE")))
        : $"{Path.GetFileName(path)} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)))}";
}
