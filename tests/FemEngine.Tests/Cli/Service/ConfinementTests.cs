using FemEngine.Formats.Text;
using FemEngine.Tests.Formats;

namespace FemEngine.Tests.Cli.Service;

public sealed class ConfinementTests
{
    private const string Outside = "leads out of the job's folder";

    [Theory]
    [InlineData("job", true)]
    [InlineData("job/a/../absent/b.csv", true)]
    [InlineData("job/..b.csv", true)]
    [InlineData("job/../b.csv", false)]
    [InlineData("job/a/../../b.csv", false)]
    [InlineData("job2/b.csv", false)]
    [InlineData("job/a\0b", false)]
    [InlineData("job/link", false)]
    [InlineData("job/link/b.csv", false)]
    public void APathMustStayInTheFolderAndPassNoLink(string path, bool isAllowed)
    {
        using var scratch = new ScratchFolder();
        Directory.CreateDirectory(scratch["job"]);
        Directory.CreateSymbolicLink(scratch["job/link"], Directory.CreateDirectory(scratch["job2"]).FullName);

        Assert.Equal(isAllowed, new Confinement(scratch["job"]).Allows(scratch[path]));
    }

    [Fact]
    public async Task NoIncludeLeavesTheFolderWhetherOrNotItsFileExists()
    {
        await using var service = new LocalService();
        string secret = Path.Combine(service.Folder, "brick.inp");
        await File.WriteAllTextAsync(secret, InpSamples.Brick);
        string[] cards =
        [
            $"*INCLUDE, INPUT={secret}", "*INCLUDE, INPUT=../brick.inp", @"*INCLUDE, INPUT=a\..\..\brick.inp",
            "*INCLUDE, INPUT=../absent.inp", "*NODE, INPUT=../brick.inp",
        ];

        Answer job = await service.Client.Run(new { deck = string.Join('\n', cards) });

        Assert.Equal(cards.Length, job.Errors.Length);
        Assert.All(job.Errors, (error, i) => Assert.Matches($"^deck.inp:{i + 1}: .*{Outside}", error));
    }

    [Theory]
    [InlineData("kind: solid\nmesh: {file: ../secret.msh, unit: mm}", Outside)]
    [InlineData(
        "kind: solid\nparts: {a: {outline: [{spline: {file: '..\\secret.msh'}}]}}\nmodel: plane_strain", Outside)]
    [InlineData("kind: drive\nlinks: [{from: a, to: b, cycloid: FOLDER/secret.msh}]", Outside)]
    [InlineData("kind: drive\nloads: [{at: a, by_time: {file: ../secret.msh}}]", Outside)]
    [InlineData("kind: fatigue\nsource: ..", Outside)]
    [InlineData("kind: fatigue\nsource: .", "cannot use stored results")]
    [InlineData("kind: solid\nmesh: {file: part.step, size: 1 mm}", "cannot use a CAD file")]
    public async Task NoDeckNamesAFileThatIsOutsideOrThatCouldLeadThere(string deck, string words)
    {
        await using var service = new LocalService();
        await File.WriteAllTextAsync(Path.Combine(service.Folder, "secret.msh"), "private words");

        Answer check = await service.Client.Post("check", new
        {
            deck = deck.Replace("FOLDER", service.Folder),
            files = new[] { new { name = "part.step", text = "ISO-10303-21;" } },
        });

        Assert.Contains(check.Errors, error => error.StartsWith("deck.yaml:2: ", StringComparison.Ordinal)
            && error.Contains(words));
        Assert.DoesNotContain("private", check.Text);
    }
}
