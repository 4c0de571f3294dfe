using System.Net;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace FemEngine.Cli.Service;

/// <summary>The answer to a request. Sending it closes the body.</summary>
internal sealed record Reply(HttpStatusCode Status, string ContentType, Stream Body)
{
    public const string JsonType = "application/json";
    public const string HtmlType = "text/html; charset=utf-8";
    public const string SvgType = "image/svg+xml";

    // A sandbox without allow-same-origin makes the page a stranger to the service, and it may connect to nothing.
    private const string ReportPolicy = "sandbox allow-scripts allow-modals allow-downloads; default-src 'none'; "
        + "script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:";

    // It is never taken for HTML, so quotes and names in any alphabet can stay legible.
    private static readonly JsonSerializerOptions Style = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>What a browser lets the body do.</summary>
    public string Policy { get; init; } = "sandbox; default-src 'none'";

    public (string Name, string Value)? Header { get; init; }

    public static Reply Json(object value, HttpStatusCode status = HttpStatusCode.OK) =>
        Text(JsonSerializer.Serialize(value, Style) + "\n", JsonType) with { Status = status };

    public static Reply Text(string text, string contentType) =>
        new(HttpStatusCode.OK, contentType, new MemoryStream(Encoding.UTF8.GetBytes(text)));

    public static Reply Result(string path)
    {
        string type = Path.GetExtension(path) switch
        {
            ".json" => JsonType,
            ".html" => HtmlType,
            ".csv" => "text/csv; charset=utf-8",
            ".dat" or ".sta" => "text/plain; charset=utf-8",
            _ => "application/octet-stream",
        };
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);
        var reply = new Reply(HttpStatusCode.OK, type, file);
        return type == HtmlType ? reply with { Policy = ReportPolicy } : reply;
    }

    public async Task SendAsync(HttpListenerResponse response)
    {
        await using Stream body = Body;
        (response.StatusCode, response.ContentType, response.ContentLength64) = ((int)Status, ContentType, body.Length);
        response.AddHeader("Content-Security-Policy", $"{Policy}; frame-ancestors 'none'");
        response.AddHeader("X-Content-Type-Options", "nosniff");
        response.AddHeader("Cross-Origin-Resource-Policy", "same-origin");
        response.AddHeader("Referrer-Policy", "same-origin");
        response.AddHeader("Cache-Control", "no-store");
        (string, string)? extra = Status switch
        {
            HttpStatusCode.TooManyRequests => ("Retry-After", "2"),
            HttpStatusCode.Unauthorized => ("WWW-Authenticate", "Bearer"),
            _ => Header,
        };
        if (extra is var (name, value))
        {
            response.AddHeader(name, value);
        }

        await body.CopyToAsync(response.OutputStream);
        response.Close();
    }
}
