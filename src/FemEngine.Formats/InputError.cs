namespace FemEngine.Formats;

/// <summary>Where some input came from.</summary>
/// <param name="Line">Counted from 1; 0 for something without lines, such as a folder.</param>
/// <param name="Option">The command-line option that replaced what the file says there, if one did.</param>
internal sealed record InputPlace(string File, int Line = 0, string? Option = null)
{
    public override string ToString() =>
        File + (Line > 0 ? FormattableString.Invariant($":{Line}") : "") + (Option is null ? "" : $": {Option}");
}

/// <param name="Message">What is wrong, and what to do.</param>
internal sealed record InputError(InputPlace Place, string Message)
{
    public override string ToString() => $"{Place}: {Message}";
}
