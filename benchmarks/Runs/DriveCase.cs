using System.Diagnostics;
using FemEngine.Machines.Drives;
using FemEngine.Machines.Drives.Motion;
using FemEngine.Machines.Drives.Motors;
using static FemEngine.Benchmarks.Runs.Target;

namespace FemEngine.Benchmarks.Runs;

/// <summary>A two-mass start beside SciPy at equal accuracy, and how the cost of a step grows with a chain.</summary>
internal static class DriveCase
{
    private const string Name = "drive", Python = "/usr/bin/python3";
    private const double Accuracy = 1e-5;

    private static InductionMotor Motor => new(220, 60, 2, 0.435, 0.816, 0.754, 0.754, 26.13);

    public static void Run(Workshop workshop, Scoreboard table)
    {
        var drive = new Drive([new("rotor", 0.089), new("table", 6)], [new(0, 1, 2e5, 20, 7.78)], Motor, 0, 2);
        double[]? peer = Peer(workshop);
        double[] exact = peer?[..3] ?? Answers(drive with { Tolerance = 1e-12 });
        Drive enough = Enumerable.Range(12, 32).Select(step => drive with { Tolerance = Math.Pow(10, -step / 4.0) })
            .First(trial => Answers(trial).Zip(exact).All(pair => Math.Abs(pair.First / pair.Second - 1) <= Accuracy));
        table.Lead(Name, "two-mass start to 1e-5 (SciPy), ms", 1e3 * Seconds(enough, 50), 1e3 * peer?[3], AtLeast(20));
        table.Figure(Name, "the same at the default tolerance, ms", 1e3 * Seconds(drive, 20));
        foreach (DriveIntegrator method in new[] { DriveIntegrator.Explicit, DriveIntegrator.Implicit })
        {
            table.Share(Name, $"{method} step: 1000, 100 masses, us".ToLowerInvariant(),
                StepCost(1000, method), StepCost(100, method), AtMost(13));
        }
    }

    /// <summary>None without SciPy.</summary>
    private static double[]? Peer(Workshop workshop) =>
        File.Exists(Python) && workshop.Run(Workshop.Source, Python, "-c",
            "import importlib.util as u; print(u.find_spec('scipy') is not None)").Output.Trim() == "True"
            ? workshop.Run(Workshop.Source, Python, "benchmarks/drive.py", $"{Accuracy}").Numbers
            : null;

    private static double[] Answers(Drive drive)
    {
        Transient run = DriveSimulation.Run(drive);
        return [run.MotorTorque.Peak.Value, run.Links[0].Torque.Peak.Value, run.RunUpTime ?? double.NaN];
    }

    private static double Seconds(Drive drive, int repeats) => Enumerable.Range(0, repeats).Min(_ =>
    {
        var clock = Stopwatch.StartNew();
        DriveSimulation.Run(drive);
        return clock.Elapsed.TotalSeconds;
    });

    // In microseconds, with the search for peaks and the energies.
    private static double StepCost(int masses, DriveIntegrator method)
    {
        var chain = new Drive(
            [.. Enumerable.Range(0, masses).Select(mass => new Mass($"{mass}", mass == 0 ? 0.089 : 1e-3))],
            [.. Enumerable.Range(1, masses - 1).Select(mass => new Link(mass - 1, mass, 2e4, 0.1))],
            Motor,
            Rotor: 0,
            Duration: 0.3)
        {
            Integrator = method,
        };
        return 1e6 * Seconds(chain, 3) / DriveSimulation.Run(chain).Work.Steps;
    }
}
