using System.Runtime.InteropServices;
using FemEngine.Formats;
using FemEngine.Numerics.Kernels;

namespace FemEngine.Cli;

/// <summary>Loads the user's own CBLAS and LAPACK, for the life of the process.</summary>
internal static class BlasLibrary
{
    public const string Variable = "FEM_BLAS";

    /// <param name="path">None for the one in <see cref="Variable"/>.</param>
    /// <returns>None if no library is named.</returns>
    /// <exception cref="InputException">The library cannot be used.</exception>
    public static NativeBlas? Load(string? path)
    {
        string source = path is null ? Variable : "--blas";
        path ??= Environment.GetEnvironmentVariable(Variable);
        if (string.IsNullOrEmpty(path))
        {
            return null;
        }

        InputException Refusal(string reason) => new(new InputPlace("fem"), $"{source} cannot be {path}: {reason}");
        if (!File.Exists(path))
        {
            throw Refusal("there is no such file; give the path of a library such as libopenblas.so.0");
        }

        try
        {
            nint library = NativeLibrary.Load(Path.GetFullPath(path));
            return new NativeBlas(name => NativeLibrary.TryGetExport(library, name, out nint address) ? address : 0);
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            throw Refusal("it is not a shared library for this machine, or one that it needs is missing");
        }
        catch (NotSupportedException error)
        {
            throw Refusal(error.Message);
        }
    }
}
