using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using FemEngine.Cli;
using FemEngine.Cli.Service;
using FemEngine.Formats;
using FemEngine.Tests.Formats;
using static System.Net.HttpStatusCode;

namespace FemEngine.Tests.Cli.Service;

public sealed class RequestTests
{
    private const string Token = "0123456789abcdef";

    [Fact]
    public async Task TheOpenApiDocumentHasEveryRouteAndNoOther()
    {
        await using var service = new LocalService();
        JsonElement document = (await service.Client.Get("openapi.json")).Json;
        JsonElement Follow(JsonElement link) =>
            link.GetProperty("$ref").GetString().Split('/')[1..].Aggregate(document, (at, key) => at.GetProperty(key));
        IEnumerable<string> Query(JsonElement operation) => operation.TryGetProperty("parameters", out var list)
            ? list.EnumerateArray().Select(Follow).Where(each => each.GetProperty("in").ValueEquals("query"))
                .Select(each => each.GetProperty("name").GetString())
            : [];

        Assert.Equal(
            Routes.All.Select(route => $"{route.Method} {route.Path} {string.Join(',', route.Query)}"),
            from path in document.GetProperty("paths").EnumerateObject()
            from method in path.Value.EnumerateObject()
            select $"{method.Name.ToUpperInvariant()} {path.Name} {string.Join(',', Query(method.Value))}");
        Assert.Equal(
            JsonElement.Parse(Reply.Json(new JobStatus("", "")).Body is MemoryStream body ? body.ToArray() : [])
                .EnumerateObject().Select(key => key.Name),
            document.GetProperty("components").GetProperty("schemas").GetProperty("Job").GetProperty("properties")
                .EnumerateObject().Select(key => key.Name));
    }

    [Theory]
    [InlineData("jobs", "{", "not valid JSON")]
    [InlineData("jobs", "{'deck': 'a'} 1", "not valid JSON")]
    [InlineData("jobs", "[]", "must be an object")]
    [InlineData("jobs", "{}", "there is no deck")]
    [InlineData("jobs", "{'kind': 'seal'}", "bare deck")]
    [InlineData("jobs", "{'deck': 1}", "must hold text")]
    [InlineData("jobs", @"{'deck': '\ud800'}", "not UTF-8")]
    [InlineData("jobs", "{'deck': 'a', 'sett': []}", "did you mean 'set'?")]
    [InlineData("jobs", "{'deck': 'a', 'set': {'a': 1}}", "must be a list")]
    [InlineData("jobs", "{'deck': 'a', 'set': ['--out=elsewhere']}", "key.path=value")]
    [InlineData("jobs", "{'deck': 'a', 'name': '--out=elsewhere'}", "not a plain relative path")]
    [InlineData("jobs", "{'deck': 'a', 'name': '../deck.yaml'}", "not a plain relative path")]
    [InlineData("check", @"{'deck': 'a', 'name': '..\\deck.yaml'}", "not a plain relative path")]
    [InlineData("check", "{'deck': 'a', 'name': 'FOLDER/deck.yaml'}", "not a plain relative path")]
    [InlineData("check", "{'deck': 'a', 'name': '.results/summary.json'}", "not a plain relative path")]
    [InlineData("jobs", "{'deck': 'a', 'name': 'a/b', 'files': [{'name': 'A', 'text': ''}]}", "is taken")]
    [InlineData("jobs", "{'deck': 'a', 'files': [{'name': 'b'}]}", "either 'text' or 'base64'")]
    [InlineData("jobs", "{'deck': 'a', 'files': [{'name': 'b', 'base64': '?'}]}", "not valid Base64")]
    [InlineData("jobs?set=a=1", "{'deck': 'a'}", "remove the query")]
    [InlineData("jobs?sett=a=1", "{'deck': 'a'}", "only name, set and report")]
    [InlineData("jobs", "{'deck': 'a', 'report': 1}", "true or false")]
    public async Task AMalformedRequestIsRefusedAndHoldsNoPlace(string path, string body, string words)
    {
        await using var service = new LocalService(new() { Jobs = 1, Queue = 0 });
        body = body.Replace('\'', '"').Replace("FOLDER", service.Folder.Replace('\\', '/'));

        await service.Client.PostText(path, body);
        Answer answer = await service.Client.PostText(path, body);

        Assert.Equal(BadRequest, answer.Status);
        Assert.Contains(words, Assert.Single(answer.Errors));
        Assert.Empty(Directory.GetFileSystemEntries(service.Folder));
    }

    [Theory]
    [InlineData]
    [InlineData("chunked")]
    public async Task ALargeBodyIsRefused(params string[] encodings)
    {
        await using var service = new LocalService(new() { BodyMegabytes = 1 });

        Answer answer = await service.Client.Send(
            "POST", "jobs", new ByteArrayContent(new byte[3_000_000]),
            [.. encodings.Select(how => ("Transfer-Encoding", how))]);

        Assert.Equal(RequestEntityTooLarge, answer.Status);
        Assert.Empty(Directory.GetFileSystemEntries(service.Folder));
    }

    [Theory]
    [InlineData("Content-Length: 99\r\n\r\nkind: seal", "400")]
    [InlineData("Transfer-Encoding: chunked\r\n\r\na\r\nkind: seal\r\n", "411")]
    [InlineData("Content-Type: application/json\r\nTransfer-Encoding: chunked\r\n\r\nb\r\n{\"deck\":\"a\"\r\n", "400")]
    public async Task ABodyThatIsCutShortIsNotTakenAsWhole(string rest, string status)
    {
        await using var service = new LocalService();
        var url = new Uri(service.Url);
        using var client = new TcpClient(url.Host, url.Port);
        using var reply = new StreamReader(client.GetStream());

        client.Client.Send(Encoding.ASCII.GetBytes($"POST /jobs HTTP/1.1\r\nHost: {url.Authority}\r\n{rest}"));
        client.Client.Shutdown(SocketShutdown.Send);

        Assert.StartsWith($"HTTP/1.1 {status}", await reply.ReadLineAsync());
        Assert.Empty(Directory.GetFileSystemEntries(service.Folder));
    }

    [Fact]
    public async Task OtherSitesRoutesAndMethodsAreRefused()
    {
        await using var service = new LocalService();
        Client client = service.Client;

        Assert.Equal(OK, (await client.Get("", ("Origin", service.Url.TrimEnd('/')))).Status);
        Assert.Equal(Forbidden, (await client.Get("", ("Origin", "http://example.invalid"))).Status);
        Assert.Equal(NotFound, (await client.Get("job")).Status);
        Assert.Equal("POST", (await client.Get("jobs")).Headers["Allow"]);

        // Last, since the listener follows its own refusal with a stray, empty reply on the same connection.
        Assert.InRange((await client.Get("", ("Host", "example.invalid"))).Status, BadRequest, NotFound);
    }

    [Fact]
    public async Task WithATokenEveryRouteNeedsIt()
    {
        await using var service = new LocalService(new() { Token = Token });

        foreach (Route route in Routes.All)
        {
            Answer answer = await service.Client.Send(route.Method, route.Path, null, ("Authorization", "Bearer 0123"));
            Assert.Equal(Unauthorized, answer.Status);
        }

        Assert.Equal(Unauthorized, (await service.Client.Get("openapi.json")).Status);
        Assert.Equal(OK, (await service.Client.Get("openapi.json", ("Authorization", $"Bearer {Token}"))).Status);
    }

    [Theory]
    [InlineData(false, "localhost:80", "http://localhost:80", true)]
    [InlineData(false, "localhost:80", "http://localhost:81", false)]
    [InlineData(false, "127.0.0.1:80", "null", false)]
    [InlineData(false, "localhost.example.invalid", null, false)]
    [InlineData(false, null, null, false)]
    [InlineData(true, "192.0.2.1:80", null, true)]
    [InlineData(true, "FEM.example.invalid", "https://fem.example.invalid", true)]
    [InlineData(true, "example.invalid", "http://example.invalid", false)]
    public void OnlyOurOwnNamesAndPagesPassTheGate(bool isOpen, string? host, string? origin, bool passes)
    {
        var gate = new Gate(isOpen ? new() { Address = IPAddress.Any, Names = ["fem.example.invalid"] } : new());

        Assert.Equal(passes, Record.Exception(() => gate.CheckSource(host, origin)) is not Refusal);
    }

    [Fact]
    public void AnAddressBeyondTheLoopbackNeedsAGoodToken()
    {
        using var scratch = new ScratchFolder();
        var syntax = new CommandSyntax();
        ServiceOptions Read(params string[] words) => syntax.Serve.Read(syntax.Parse(["serve", .. words]));
        string Refused(params string[] words) => Assert.Throws<InputException>(() => Read(words)).Message;

        Assert.Equal(IPAddress.Loopback, Read().Address);
        Assert.Contains("needs a token", Refused("--host", "0.0.0.0"));
        Assert.Contains("16 or more", Refused("--host", "0.0.0.0", "--token-file", scratch.Write("empty", "")));
        Assert.Contains("IPv4", Refused("--host", "0"));
        Assert.Equal(Token, Read("--host", "0.0.0.0", "--token-file", scratch.Write("token", Token + "\r\n")).Token);
    }

    [Fact]
    public async Task APortInUseIsBadInput()
    {
        await using var service = new LocalService();

        Assert.Contains("choose another --port",
            Assert.Throws<InputException>(() => Listening.Start(IPAddress.Loopback, new Uri(service.Url).Port))
                .Message);
    }
}
