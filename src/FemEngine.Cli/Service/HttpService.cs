using System.Collections.Concurrent;
using System.Net;

namespace FemEngine.Cli.Service;

/// <summary>Listens from when it is made, and answers requests while it is run.</summary>
internal sealed class HttpService : IDisposable
{
    private const int MostRequests = 256;

    private readonly ConcurrentDictionary<Task, bool> requests = [];
    private readonly IProgress<string> log;
    private readonly HttpListener listener;
    private readonly Gate gate;
    private readonly JobStore jobs;
    private readonly Routes routes;

    /// <param name="log">Hears of the service's own faults, which clients are not told in detail.</param>
    public HttpService(ServiceOptions options, IProgress<string> log)
    {
        (listener, int port) = Listening.Start(options.Address, options.Port);
        Url = $"http://{(options.Address.Equals(IPAddress.Any) ? Dns.GetHostName() : options.Address)}:{port}/";
        Folder = Directory.CreateTempSubdirectory("fem-serve-").FullName;
        (this.log, gate, jobs) = (log, new Gate(options), new JobStore(options, log));
        routes = new Routes(options, jobs, new Intake(Folder, options.BodyMegabytes));
    }

    public string Url { get; }

    /// <summary>Holds every job's folder, and is private to this user.</summary>
    public string Folder { get; }

    /// <summary>For a service that has its process to itself.</summary>
    public bool CollectsWhenIdle { get; init; }

    /// <summary>When it is cancelled, ends every job and returns.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            // Neither ends of itself, save by a fault.
            await await Task.WhenAny(AcceptAsync(stop.Token), TidyAsync(stop.Token));
        }
        catch (OperationCanceledException)
        {
            // This is how it is meant to end.
        }
        finally
        {
            await stop.CancelAsync();
            await Task.WhenAll(requests.Keys);
            await jobs.CancelAllAsync();
        }
    }

    public void Dispose()
    {
        listener.Close();
        routes.Dispose();
        jobs.Dispose();
        JobFolder.Remove(Folder);
    }

    private static bool IsLostClient(Exception error) =>
        error is HttpListenerException or ObjectDisposedException or TimeoutException or OperationCanceledException;

    // A client that is still sending would meet a reset in place of its answer.
    private static async Task DrainAsync(HttpListenerRequest request, CancellationToken cancellation) =>
        await request.InputStream.CopyToAsync(Stream.Null, CancellationToken.None)
            .WaitAsync(TimeSpan.FromSeconds(10), cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private async Task AcceptAsync(CancellationToken cancellation)
    {
        while (true)
        {
            HttpListenerContext context = await listener.GetContextAsync().WaitAsync(cancellation);
            bool isCrowded = requests.Count >= MostRequests;
            Task request = Task.Run(() => ServeAsync(context, isCrowded, cancellation), CancellationToken.None);
            requests[request] = true;
            _ = request.ContinueWith(done => requests.TryRemove(done, out _), TaskScheduler.Default);
        }
    }

    // An idle process never collects, so it would keep for ever the memory of its busiest moment.
    private async Task TidyAsync(CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        long allocated = 0;
        while (await timer.WaitForNextTickAsync(cancellation))
        {
            jobs.Expire();
            if (CollectsWhenIdle && requests.IsEmpty && GC.GetTotalAllocatedBytes() - allocated > 4_000_000)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
                allocated = GC.GetTotalAllocatedBytes();
            }
        }
    }

    private async Task ServeAsync(HttpListenerContext context, bool isCrowded, CancellationToken cancellation)
    {
        try
        {
            // Throws if the listener has refused the request itself. An aborted response is sent with this status.
            context.Response.StatusCode = (int)HttpStatusCode.ServiceUnavailable;
            Reply reply = isCrowded ? Refusal.Busy().Reply : await AnswerAsync(context.Request, cancellation);
            if (!isCrowded && reply.Status != HttpStatusCode.RequestTimeout)
            {
                await DrainAsync(context.Request, cancellation);
            }

            // On a kept connection the listener would block until the rest of the body had come.
            context.Response.KeepAlive = false;
            await reply.SendAsync(context.Response).WaitAsync(TimeSpan.FromMinutes(10), cancellation);
        }
        catch (Exception)
        {
            // The client has gone or stalled, and there is nobody left to tell.
            context.Response.Abort();
        }
    }

    private async Task<Reply> AnswerAsync(HttpListenerRequest request, CancellationToken cancellation)
    {
        try
        {
            gate.CheckSource(request.Headers["Host"], request.Headers["Origin"]);
            if (gate.Admits(request.Headers["Authorization"]))
            {
                return await routes.AnswerAsync(request, cancellation);
            }

            // A browser cannot send a token until it has the page that asks for one.
            return request is { HttpMethod: "GET", Url.AbsolutePath: "/" }
                ? Assets.FrontPage() with { Status = HttpStatusCode.Unauthorized }
                : throw new Refusal(HttpStatusCode.Unauthorized,
                    "the token is missing or wrong; send the header 'Authorization: Bearer TOKEN'");
        }
        catch (Refusal refusal)
        {
            return refusal.Reply;
        }
        catch (Exception error) when (!IsLostClient(error))
        {
            log.Report($"fem: a request failed ({error.GetType().Name}: {error.Message})");
            return new Refusal(HttpStatusCode.InternalServerError, "the service failed; its log says why").Reply;
        }
    }
}
