namespace FemEngine.Formats;

/// <summary>The version of the result files' layout. It goes up only if an older reader would misread them.</summary>
internal static class ResultFormat
{
    public const int Current = 1;

    /// <exception cref="InputException">A later release wrote the file.</exception>
    public static void RefuseNewer(double format, InputPlace file)
    {
        if (format > Current)
        {
            throw new InputException(file, FormattableString.Invariant(
                $"this result is in format {format}, and this version reads only format {Current}; ")
                + "install a newer fem");
        }
    }
}
