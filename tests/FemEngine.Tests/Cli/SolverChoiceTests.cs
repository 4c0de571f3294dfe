using System.Diagnostics;
using System.Text.Json.Nodes;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Formats.Inp.Writing;
using FemEngine.Meshing.Meshes;
using FemEngine.Tests.Analysis;
using FemEngine.Tests.Formats;
using static FemEngine.Tests.Cli.InpSamples;
using static FemEngine.Tests.Cli.Invocation;

namespace FemEngine.Tests.Cli;

/// <summary>The choice of solver, and the refusal of a model that is too large for memory.</summary>
public sealed class SolverChoiceTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("auto", "direct")]
    [InlineData("iterative", "iterative")]
    public void TheProgressTheReportAndTheSummaryNameTheSolver(string choice, string method)
    {
        Invocation run =
            Fem("run", scratch.Write("job.inp", Brick + Pull), "--out", scratch["out"], "--solver", choice);

        JsonNode step = JsonNode.Parse(File.ReadAllText(scratch["out/summary.json"]))["steps"][0];
        Assert.Equal(method, (string)step["solver"]["method"]);
        Assert.Equal(8, (double)step["extremes"]["von_mises"]["min"], 1e-9);
        Assert.Contains($"with the {method} solver", run.Errors);
        Assert.Contains($"Solver: {method}", run.Output);
    }

    [Fact]
    public void AnUnknownSolverIsRefused()
    {
        Invocation run = Fem("run", scratch.Write("job.inp", Brick + Pull), "--solver", "spooles");

        Assert.Equal(
            (2, "fem: --solver cannot be 'spooles'; give auto, direct or iterative\n"), (run.Code, run.Errors));
    }

    // The cube's stiffness takes 25 MB, and its factor 250 MB.
    [Theory]
    [InlineData("direct", 200, 3, "the direct solver's factor of 36540 unknowns needs about")]
    [InlineData("auto", 200, 0, "")]
    [InlineData("auto", 32, 3, "36540 unknowns.* needs about")]
    public void WhatCannotFitIsRefusedWithTheEstimate(string choice, int mebibytes, int code, string message)
    {
        Mesh mesh = Grids.Brick(CellShape.Hexa20, (14, 14, 14), 1, 1);
        var step = new StaticStep
        {
            Supports = Shapes.Hold(mesh, "x0", Dof.X, Dof.Y, Dof.Z),
            SurfaceLoads = [Shapes.Press(mesh, "x1", 1)],
        };
        using (FileStream deck = File.Create(scratch["cube.inp"]))
        {
            InpWriter.Write(deck, new FiniteElementModel(mesh, [Shapes.Solid(element: "C3D20R")]), [step]);
        }

        string tool = Path.Combine(AppContext.BaseDirectory, "fem.dll");
        using var process = Process.Start(new ProcessStartInfo("dotnet", [tool, "-i", scratch["cube"]])
        {
            Environment = { ["FEM_SOLVER"] = choice, ["DOTNET_GCHeapHardLimit"] = $"{mebibytes << 20:x}" },
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        string errors = process.StandardError.ReadToEnd();
        process.WaitForExit();

        Assert.Matches(code == 0 ? "^$" : $@"^.*{message} \d+ MB of memory, and \d+ MB of the \d+ MB .*\n$", errors);
        Assert.Equal(code, process.ExitCode);
    }
}
