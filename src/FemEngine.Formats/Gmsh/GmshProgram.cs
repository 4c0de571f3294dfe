using System.ComponentModel;
using System.Diagnostics;

namespace FemEngine.Formats.Gmsh;

/// <summary>The installed Gmsh.</summary>
internal sealed class GmshProgram(string executable, InputPlace place)
{
    private const string HowToGet = "install it from https://gmsh.info, or with 'apt install gmsh', "
        + "'brew install gmsh' or 'pip install gmsh', and put it on PATH";

    /// <summary>Looks in the folders of a search path alone, never beside the user's files.</summary>
    /// <param name="place">The file that needs Gmsh, for errors.</param>
    public static GmshProgram Find(string? searchPath, InputPlace place)
    {
        string[] names = OperatingSystem.IsWindows() ? ["gmsh.exe", "gmsh.bat"] : ["gmsh"];
        string? found = (searchPath ?? "").Split(Path.PathSeparator)
            .Where(Path.IsPathFullyQualified)
            .SelectMany(_ => names, Path.Combine)
            .FirstOrDefault(File.Exists);
        return new GmshProgram(
            found ?? throw new InputException(place, $"CAD files are meshed by Gmsh, which was not found; {HowToGet}"),
            place);
    }

    /// <summary>Runs in a folder, and gives the first error that Gmsh reports, if it fails.</summary>
    public string? Run(string folder, string[] arguments, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var start = new ProcessStartInfo(executable, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,

            // The options that a user has saved in Gmsh must not change the mesh.
            Environment = { ["GMSH_HOME"] = folder },
        };
        using Process gmsh = Start(start);
        gmsh.StandardInput.Close();
        Task<string> output = gmsh.StandardOutput.ReadToEndAsync(CancellationToken.None);
        Task<string> errors = gmsh.StandardError.ReadToEndAsync(CancellationToken.None);
        using (cancellation.Register(() => gmsh.Kill(entireProcessTree: true)))
        {
            gmsh.WaitForExit();
        }

        cancellation.ThrowIfCancellationRequested();
        string? error = $"{errors.Result}\n{output.Result}".Split('\n', StringSplitOptions.TrimEntries)
            .FirstOrDefault(line => line.StartsWith("Error", StringComparison.Ordinal));
        return error?.Split(':', 2)[^1].Trim() ?? (gmsh.ExitCode == 0 ? null : $"it stopped with code {gmsh.ExitCode}");
    }

    private Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            throw new InputException(place, $"CAD files are meshed by Gmsh, but {executable} does not run; {HowToGet}");
        }
    }
}
