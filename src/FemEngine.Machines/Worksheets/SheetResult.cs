namespace FemEngine.Machines.Worksheets;

/// <summary>A sheet that has been worked through.</summary>
public sealed class SheetResult
{
    internal SheetResult(string method, string range, Worksheet sheet) =>
        (Method, Range, Inputs, Steps, Checks, Warnings) =
            (method, range, [.. sheet.Inputs], [.. sheet.Steps], [.. sheet.Checks], [.. sheet.Warnings]);

    /// <summary>The method, and where it comes from.</summary>
    public string Method { get; }

    /// <summary>Where the method holds, and what it leaves out.</summary>
    public string Range { get; }

    /// <summary>The numbers that were given, and the defaults that stood in for the rest.</summary>
    public IReadOnlyList<SheetValue> Inputs { get; }

    /// <summary>In the order of their calculation.</summary>
    public IReadOnlyList<SheetStep> Steps { get; }

    /// <summary>One for each limit that is known; there may be none.</summary>
    public IReadOnlyList<SheetCheck> Checks { get; }

    /// <summary>The reasons to doubt the result.</summary>
    public IReadOnlyList<SheetWarning> Warnings { get; }

    /// <summary>The step of that name.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public SheetStep this[string name] => Steps.FirstOrDefault(step => step.Name == name)
        ?? throw new KeyNotFoundException(
            $"There is no step '{name}'; {Wording.Names([.. Steps.Select(step => step.Name)])}.");
}
