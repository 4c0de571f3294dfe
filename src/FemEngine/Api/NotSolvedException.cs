namespace FemEngine.Api;

/// <summary>The input is valid, but it has no solution, or none was found within the memory at hand.</summary>
public sealed class NotSolvedException : Exception
{
    internal NotSolvedException(IEnumerable<string> reasons) : base(string.Join('\n', reasons))
    {
    }
}
