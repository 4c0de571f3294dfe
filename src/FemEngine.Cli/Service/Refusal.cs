using System.Net;

namespace FemEngine.Cli.Service;

/// <summary>One error, as a client sees it.</summary>
/// <param name="File">As the client named it; none if the error is in no file.</param>
internal sealed record Fault(string Message, string? File = null, int? Line = null);

/// <summary>Ends a request with an error status.</summary>
internal sealed class Refusal(HttpStatusCode status, IReadOnlyList<Fault> errors) : Exception(errors[0].Message)
{
    public Refusal(HttpStatusCode status, string message)
        : this(status, [new Fault(message)])
    {
    }

    public Reply Reply => Reply.Json(new { errors }, status);

    public static Refusal Bad(string message) => new(HttpStatusCode.BadRequest, message);

    public static Refusal Busy() => new(HttpStatusCode.TooManyRequests, "the service is busy; try again shortly");
}
