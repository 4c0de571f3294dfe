using FemEngine.Formats;
using FemEngine.Sweeps;
using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;
using static FemEngine.Tests.Cli.Invocation;

namespace FemEngine.Tests.Sweeps;

public sealed class SlurmTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("MaxArraySize            = 1001\nSchedulerParameters     = (null)", 1001)]
    [InlineData("MaxArraySize            = 4000\nSchedulerParameters     = defer,max_array_tasks=50", 50)]
    public void AnArrayKeepsWithinBothOfAClustersLimits(string configuration, int tasks) =>
        Assert.Equal(tasks, SlurmArray.MostTasks(configuration));

    [Fact]
    public void AJobIsKnownByItsNumberAndCluster()
    {
        Assert.Equal(new("41"), SlurmJob.Submitted("41\n"));
        Assert.Equal(new("41", "west"), SlurmJob.Submitted("Your balance is 7\n41;west\n\n"));
        Assert.Throws<InputException>(() => SlurmJob.Submitted(""));
    }

    [Fact]
    public void ATaskIsWaitedForInEveryStateButAnEnd() => Assert.Equal(
        [("7", "k"), ("7", "k"), ("8", "m")],
        SlurmJob.Live("CLUSTER: west\n/a b/k 7 SUSPENDED\n/a b/k 7 TIMEOUT\n/a b/k 7 COMPLETING\n/a\nb/m 8 PENDING\n"));

    [Theory]
    [InlineData("""{"format": 2, "cases": 5}""", "install a newer fem")]
    [InlineData("""{"format": 1, "engine_version": "0.0.1"}""", "fem 0.0.1 planned this sweep")]
    [InlineData("""{"format": 1, "engine_""", "not a sweep's plan")]
    public void ATaskRefusesAPlanThatIsNotItsOwn(string plan, string words)
    {
        Invocation task = Fem(SlurmArray.TaskCommand, scratch.Write("plan.json", plan), "0", "1");

        Assert.Equal(2, task.Code);
        Assert.Contains(words, task.Errors);
    }

    // Of three tasks the first has cases 0, 3 and 6. A pipe in the place of case 3's summary holds it there, running,
    // until it is killed. Then the second sweep is killed itself, and the third must take over its job.
    [Fact]
    [Trait("Category", "External")]
    public void SlurmGivesTheLocalTableAfterARunningTaskIsKilled()
    {
        const string Folder = "it's $(touch run) <script> \"%j\"\r\n=1", Vary = "diameter=5,6,0,8,9,10,11 mm";
        Fem("sweep", scratch.Write("bolt.yaml", SweepTests.Bolt), "--vary", Vary, "--out", scratch["out"]);
        string table = File.ReadAllText(scratch["out/results.csv"]);
        string held = Array.Find(table.Split('\n')[4].Split(','), cell => cell.Contains("cases/"));
        string script = scratch.Write("thrice.sh", """
            export SQUEUE_PARTITION=other
            sweep=(dotnet "$1" sweep bolt.yaml --vary "$2" --out "$3" --slurm)
            await() { until grep -q "$1" "$2"; do sleep 0.1; done; }
            "${sweep[@]}" --sbatch hold &> first.log &
            await 'job 1 has 3 tasks' first.log
            mkdir "$3/$4"; mkfifo "$3/$4/summary.json"
            scontrol release 1
            exec 3> "$3/$4/summary.json"; rm "$3/$4/summary.json"
            echo "killed while $(SQUEUE_PARTITION=all squeue --noheader --job 1_0 --format=%T)"
            scancel --signal=KILL --full 1_0
            wait $! || echo "first $?"
            "${sweep[@]}" --sbatch hold --threads 1 &> second.log &
            await 'has 1 tasks' second.log
            kill -KILL $!
            "${sweep[@]}" &> third.log &
            await Waiting third.log
            scontrol release "$(grep -o 'job [0-9]*' third.log | head -1 | cut -c5-)"
            wait $!
            cat second.log third.log
            """);

        string output = Outside.Run(
            scratch.Root, "bash", Path.Combine(RunTests.ExampleFolder, "../tools/local-slurm.sh"),
            "timeout", "240", "bash", script, Path.Combine(AppContext.BaseDirectory, "fem.dll"), Vary, Folder, held);

        Assert.Matches("(?s)killed while RUNNING.*first 3.*4 of 7 cases are already.*6 of 7 cases are already", output);
        Assert.Equal(table, File.ReadAllText(scratch[$"{Folder}/results.csv"]));
        Assert.Equal(5, Directory.GetFiles(scratch[Folder], "task-?.log", SearchOption.AllDirectories).Length);
        Assert.Empty(Directory.GetFiles(scratch.Root, "run", SearchOption.AllDirectories));
    }
}
