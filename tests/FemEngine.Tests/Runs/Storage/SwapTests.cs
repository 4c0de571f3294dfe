using FemEngine.Runs.Storage;
using FemEngine.Tests.Formats;

namespace FemEngine.Tests.Runs.Storage;

public sealed class SwapTests
{
    private static readonly string[] Incoming = ["both.vtu", "new %2F.csv", "summary.json"];
    private static readonly string[] Earlier = ["both.vtu=old", "notes.txt=mine", "stale.vtu=old", "summary.json=old"];
    private static readonly string[] Later = ["both.vtu=new", "new %2F.csv=new", "notes.txt=mine", "summary.json=new"];

    [Fact]
    public void AKillAfterAnyStepLeavesOneWholeResultAndNeverASummaryBesideAMixture()
    {
        var outcomes = new List<bool>();
        for (int done = 0, count = 1; done <= count; done++)
        {
            using var scratch = new ScratchFolder();
            List<Action> steps = Prepare(scratch).Steps();
            count = steps.Count;

            steps[..done].ForEach(step => step());

            string[] left = Contents(scratch);
            bool isReplaced = left.Contains("summary.json=new");
            if (File.Exists(scratch["summary.json"]))
            {
                Assert.Equal(isReplaced ? Later : Earlier, left);
            }

            Staging.Open(scratch.Root, "summary.json").Dispose();
            Assert.Equal(isReplaced ? Later : Earlier, Contents(scratch));
            Assert.Equal(4, scratch.List().Length);
            outcomes.Add(isReplaced);
        }

        Assert.True(outcomes is [false, .., true]);
    }

    [Fact]
    public void AJournalCannotReachOutOfItsFolder()
    {
        using var scratch = new ScratchFolder();
        Directory.CreateDirectory(scratch["out/.summary.json.partial"]);
        scratch.Write("mine.txt", "mine");
        scratch.Write("out/.summary.json.partial/summary.json.partial", "");
        scratch.Write("out/.summary.json.partial/journal", "..\nmine.txt/..%2Fmine.txt/summary.json\n\n");

        Staging.Open(scratch["out"], "summary.json").Dispose();

        Assert.Equal(["mine.txt", "out"], scratch.List());
    }

    private static Swap Prepare(ScratchFolder scratch)
    {
        Array.ForEach(Earlier, file => scratch.Write(file.Split('=')[0], file.Split('=')[1]));
        string staging = Directory.CreateDirectory(scratch[".summary.json.partial"]).FullName;
        Array.ForEach(Incoming, name => File.WriteAllText(Path.Combine(staging, name + Swap.NewEnding), "new"));
        return new Swap(staging, "", Incoming, ["stale.vtu"]);
    }

    private static string[] Contents(ScratchFolder scratch) =>
    [
        .. scratch.List().Where(name => File.Exists(scratch[name]))
            .Select(name => $"{name}={File.ReadAllText(scratch[name])}"),
    ];
}
