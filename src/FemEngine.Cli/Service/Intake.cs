using System.Collections.Specialized;
using System.Net;

namespace FemEngine.Cli.Service;

/// <summary>Turns the body of a request into files. Bodies wait on disk, and only one at a time is in memory.</summary>
internal sealed class Intake(string parentFolder, int maxMegabytes)
{
    private const int UploadSeconds = 120;
    private const string CutShort = "the body was cut short; send it again";

    private readonly Lock unpacking = new();

    /// <exception cref="Refusal">The body is too large, too slow or malformed.</exception>
    public async Task<Submission> ReceiveAsync(HttpListenerRequest request, CancellationToken cancellation)
    {
        CheckSize(request.ContentLength64);
        var folder = new JobFolder(parentFolder);
        try
        {
            string spool = Path.Combine(folder.Root, ".request");
            await SpoolAsync(request, spool, cancellation);
            lock (unpacking)
            {
                byte[] body = File.ReadAllBytes(spool);
                File.Delete(spool);
                return Unpack(request, body, folder);
            }
        }
        catch
        {
            folder.Delete();
            throw;
        }
    }

    private static Submission Unpack(HttpListenerRequest request, byte[] body, JobFolder folder)
    {
        string type = request.ContentType ?? "";
        if (type.StartsWith(Reply.JsonType, StringComparison.OrdinalIgnoreCase))
        {
            return request.QueryString.Count == 0
                ? Envelope.Unpack(body, folder)
                : throw Refusal.Bad("a JSON request has all its values in the body; remove the query");
        }

        if (type.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase))
        {
            throw Refusal.Bad("forms are not supported; send the deck as the body, or JSON with its 'files'");
        }

        // The listener ends a chunked body quietly if its client dies. JSON shows that it was cut; a deck may not.
        if (request.ContentLength64 < 0)
        {
            throw new Refusal(HttpStatusCode.LengthRequired,
                "a bare deck needs a Content-Length, to show that it is whole; only JSON may be sent in chunks");
        }

        NameValueCollection query = request.QueryString;
        return Submission.Of(folder, query["name"], body, query.GetValues("set") ?? []) with
        {
            WantsReport = bool.TryParse(query["report"] ?? bool.FalseString, out bool wanted)
                ? wanted
                : throw Refusal.Bad("'report' must be true or false"),
        };
    }

    private async Task SpoolAsync(HttpListenerRequest request, string path, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(TimeSpan.FromSeconds(UploadSeconds));
        await using FileStream spool = File.Create(path);
        byte[] chunk = new byte[1 << 16];
        try
        {
            // The listener's streams take no notice of a token.
            while (await request.InputStream.ReadAsync(chunk, CancellationToken.None).AsTask()
                .WaitAsync(deadline.Token) is > 0 and var count)
            {
                CheckSize(spool.Position + count);
                spool.Write(chunk, 0, count);
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new Refusal(HttpStatusCode.RequestTimeout, $"the body did not arrive within {UploadSeconds} s");
        }
        catch (HttpListenerException)
        {
            throw Refusal.Bad(CutShort);
        }

        if (spool.Position < request.ContentLength64)
        {
            throw Refusal.Bad(CutShort);
        }
    }

    private void CheckSize(long bytes)
    {
        if (bytes > maxMegabytes * 1_000_000L)
        {
            throw new Refusal(HttpStatusCode.RequestEntityTooLarge,
                $"the body is larger than the limit of {maxMegabytes} MB, which --max-body sets");
        }
    }
}
