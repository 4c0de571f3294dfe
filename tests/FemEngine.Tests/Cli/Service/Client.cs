using System.Net;
using System.Text;
using System.Text.Json;

namespace FemEngine.Tests.Cli.Service;

internal sealed record Answer(HttpStatusCode Status, string Text, Dictionary<string, string> Headers)
{
    public JsonElement Json => JsonElement.Parse(Text);

    public string State => Json.GetProperty("state").GetString();

    public string Job => $"jobs/{Json.GetProperty("id")}";

    /// <summary>Each as <c>file:line: message</c>.</summary>
    public string[] Errors =>
    [
        .. Json.GetProperty("errors").EnumerateArray()
            .Select(
                error => $"{error.GetProperty("file")}:{error.GetProperty("line")}: {error.GetProperty("message")}"),
    ];
}

internal sealed class Client(string url) : IDisposable
{
    /// <summary>Its shear flow is <see cref="ShearFlow"/>.</summary>
    public const string Weld = "kind: ring_weld\ndiameter: 100 mm\nallowable_stress: 95 MPa\ntorque: 3000 N*m\n";

    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(url) };

    public static string Stage => Invocation.Fem("new", "cycloid").Output;

    /// <summary>Runs for many minutes.</summary>
    public static object LongJob => new { deck = Stage, set = new[] { "load.positions=2000" } };

    /// <summary>T/(2 pi r^2) in N/mm, for a torque in N m.</summary>
    public static double ShearFlow(double torque) => 1000 * torque / (2 * Math.PI * 50 * 50);

    public static double ShearFlowIn(Answer summary) =>
        summary.Json.GetProperty("results").GetProperty("shear_flow_N_per_mm").GetDouble();

    public Task<Answer> Get(string path, params (string, string)[] headers) => Send("GET", path, null, headers);

    public Task<Answer> Post(string path, object body) => PostText(path, JsonSerializer.Serialize(body));

    public Task<Answer> PostText(string path, string body, string type = "application/json") =>
        Send("POST", path, new StringContent(body, Encoding.UTF8, type));

    public async Task<Answer> Send(string method, string path, HttpContent body, params (string, string)[] headers)
    {
        using var request = new HttpRequestMessage(new(method), path) { Content = body };
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Item1, header.Item2));
        using HttpResponseMessage response = await http.SendAsync(request);
        return new(response.StatusCode, await response.Content.ReadAsStringAsync(),
            response.Headers.Concat(response.Content.Headers).ToDictionary(at => at.Key, at => at.Value.First()));
    }

    public Task<Answer> End(Answer submitted)
    {
        Assert.True(submitted.Status == HttpStatusCode.Accepted, submitted.Text);
        return Get($"{submitted.Job}?wait=60");
    }

    public async Task<Answer> Run(object submission) => await End(await Post("jobs", submission));

    /// <summary>Waits for something that is sure to happen, however slow the machine.</summary>
    public static async Task Until(Func<Task<bool>> isSo)
    {
        for (int attempt = 0; !await isSo(); attempt++)
        {
            Assert.True(attempt < 1200, "It never happened.");
            await Task.Delay(50);
        }
    }

    public void Dispose() => http.Dispose();
}
