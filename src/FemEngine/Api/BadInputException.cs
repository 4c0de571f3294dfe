namespace FemEngine.Api;

/// <summary>The input is wrong or not supported. The message has a line for each error.</summary>
public sealed class BadInputException : Exception
{
    internal BadInputException(IEnumerable<string> errors) : base(string.Join('\n', errors))
    {
    }
}
