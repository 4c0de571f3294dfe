using System.Text.Json;

namespace FemEngine.Api;

/// <summary>A reason to doubt a result.</summary>
public sealed class JobWarning
{
    internal JobWarning(JsonElement warning) => (Code, Message) = (warning.Text("code"), warning.Text("message"));

    /// <summary>For programs, such as <c>yield-exceeded</c>. It is the same in every release.</summary>
    public string Code { get; }

    /// <summary>For people.</summary>
    public string Message { get; }

    /// <summary>The code, and then the message.</summary>
    public override string ToString() => $"{Code}: {Message}";
}
