using System.Globalization;
using System.Net;
using FemEngine.Formats.Text;
using FemEngine.Runs;

namespace FemEngine.Cli.Service;

/// <summary>What the service answers. <c>openapi.json</c> describes the same.</summary>
internal sealed class Routes(ServiceOptions options, JobStore jobs, Intake intake) : IDisposable
{
    private const int LongestWait = 60;

    private readonly Lane questions = new(running: 2, waiting: 8);

    public static IReadOnlyList<Route> All { get; } =
    [
        new("GET", "/", (_, _) => Task.FromResult(Assets.FrontPage())),
        new("GET", "/openapi.json", (_, _) => Task.FromResult(Assets.OpenApi())),
        new("POST", "/jobs", (routes, call) => routes.SubmitAsync(call), "name", "set", "report"),
        new("GET", "/jobs/{id}", (routes, call) => routes.FollowAsync(call), "wait"),
        new("DELETE", "/jobs/{id}", (routes, call) => routes.DeleteAsync(call)),
        new("POST", "/jobs/{id}/cancel", (routes, call) => routes.CancelAsync(call)),
        new("GET", "/jobs/{id}/summary", (routes, call) => routes.Fetch(call, ResultFolder.SummaryName)),
        new("GET", "/jobs/{id}/files/{name}", (routes, call) => routes.Fetch(call, call.Values[1])),
        new("POST", "/check", (routes, call) => routes.CheckAsync(call), "name", "set"),
        new("POST", "/drawing", (routes, call) => routes.DrawAsync(call), "name", "set"),
    ];

    /// <exception cref="Refusal">The request cannot be met.</exception>
    public Task<Reply> AnswerAsync(HttpListenerRequest request, CancellationToken cancellation)
    {
        string path = request.Url!.AbsolutePath;
        Route[] fitting = [.. All.Where(route => route.Match(path) is not null)];
        if (Array.Find(fitting, route => route.Method == request.HttpMethod) is not { } found)
        {
            string methods = string.Join(", ", fitting.Select(route => route.Method));
            return Task.FromResult(fitting is []
                ? new Refusal(HttpStatusCode.NotFound, "there is no such route; /openapi.json lists them").Reply
                : new Refusal(HttpStatusCode.MethodNotAllowed, $"this route takes {methods}").Reply with
                {
                    Header = ("Allow", methods),
                });
        }

        // A misspelt 'set' that was passed over would solve the wrong design.
        return request.QueryString.AllKeys.All(key => found.Query.Contains(key))
            ? found.Answer(this, new Call(request, found.Match(path)!, cancellation))
            : throw Refusal.Bad(found.Query is []
                ? "this route takes no query"
                : $"the query of this route may have only {Spelling.List(found.Query, "and")}");
    }

    public void Dispose() => questions.Dispose();

    private async Task<Reply> SubmitAsync(Call call)
    {
        Job job = await jobs.SubmitAsync(() => intake.ReceiveAsync(call.Request, call.Cancellation));
        return Reply.Json(job.Status, HttpStatusCode.Accepted) with { Header = ("Location", $"/jobs/{job.Folder.Id}") };
    }

    private async Task<Reply> FollowAsync(Call call)
    {
        Job job = jobs.Find(call.Values[0]);
        string wait = call.Request.QueryString["wait"] ?? "0";
        if (!double.TryParse(wait, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double seconds)
            || seconds is not (>= 0 and <= LongestWait))
        {
            throw Refusal.Bad($"'wait' cannot be {Spelling.Quote(wait)}; give seconds from 0 to {LongestWait}");
        }

        await job.Ended.WaitAsync(TimeSpan.FromSeconds(seconds), call.Cancellation)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return Reply.Json(job.Status);
    }

    private async Task<Reply> CancelAsync(Call call)
    {
        Job job = jobs.Find(call.Values[0]);
        await job.CancelAsync();
        return Reply.Json(job.Status);
    }

    private async Task<Reply> DeleteAsync(Call call)
    {
        await jobs.DeleteAsync(jobs.Find(call.Values[0]));
        return new Reply(HttpStatusCode.NoContent, Reply.JsonType, Stream.Null);
    }

    // Only a name from the job's own list ever becomes a path.
    private Task<Reply> Fetch(Call call, string name)
    {
        Job job = jobs.Find(call.Values[0]);
        JobStatus status = job.Status;
        if (status.Files.Contains(name) && File.Exists(job.Folder.ResultPath(name)))
        {
            return Task.FromResult(Reply.Result(job.Folder.ResultPath(name)));
        }

        throw status.State == JobStatus.Done
            ? new Refusal(HttpStatusCode.NotFound, $"the job has no file {Spelling.Quote(name)}; see its 'files'")
            : new Refusal(HttpStatusCode.Conflict,
                [new($"the job's state is '{status.State}', so it has no {Spelling.Quote(name)}"), .. status.Errors]);
    }

    private async Task<Reply> CheckAsync(Call call)
    {
        await AskAsync(call, deck => ["check", .. deck.Arguments]);
        return Reply.Json(new { Errors = Array.Empty<Fault>() });
    }

    private async Task<Reply> DrawAsync(Call call) =>
        Reply.Text(await AskAsync(call, deck => [StageSketch.Command, deck.Deck, .. deck.Settings]), Reply.SvgType);

    /// <summary>Runs a short command on the request's deck, beside the jobs, and gives what it prints.</summary>
    private async Task<string> AskAsync(Call call, Func<Submission, string[]> command)
    {
        Submission? deck = null;
        questions.Enter();
        try
        {
            deck = await intake.ReceiveAsync(call.Request, call.Cancellation);
            var child = new ChildRun(deck.Folder, options.OfQuestion);
            ChildOutcome outcome =
                await questions.InTurnAsync(() => child.RunAsync(command(deck), call.Cancellation), call.Cancellation);
            return outcome.Errors is [] ? outcome.Output : throw new Refusal(
                outcome.Code == ExitCode.OwnFault ? HttpStatusCode.InternalServerError
                    : HttpStatusCode.UnprocessableContent,
                outcome.Errors);
        }
        finally
        {
            deck?.Folder.Delete();
            questions.Leave();
        }
    }
}
