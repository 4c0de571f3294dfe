using System.Diagnostics;

namespace FemEngine.Tests.Formats;

/// <summary>Drives Gmsh through its Python module.</summary>
internal static class GmshScript
{
    /// <summary>Runs a script in a folder, and gives what it prints.</summary>
    public static string Run(ScratchFolder folder, string script)
    {
        const string Start = """
            import gmsh
            gmsh.initialize(readConfigFiles=False)
            option, model, occ = gmsh.option.setNumber, gmsh.model, gmsh.model.occ
            option("General.Terminal", 0)
            def group(dim, tags, name): model.setPhysicalName(dim, model.addPhysicalGroup(dim, tags), name)

            """;
        using var python = Process.Start(new ProcessStartInfo("/usr/bin/python3", ["-c", Start + script])
        {
            WorkingDirectory = folder.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        Task<string> errors = python.StandardError.ReadToEndAsync();
        string output = python.StandardOutput.ReadToEnd();
        python.WaitForExit();
        Assert.True(python.ExitCode == 0, errors.Result);
        return output.Trim();
    }
}
