using System.Collections.Concurrent;
using FemEngine.Cli.Service;

namespace FemEngine.Tests.Cli.Service;

/// <summary>The service in this process, on a free port of the loopback.</summary>
internal sealed class LocalService : IAsyncDisposable, IProgress<string>
{
    private readonly ConcurrentQueue<string> faults = [];
    private readonly CancellationTokenSource stop = new();
    private readonly HttpService service;
    private readonly Task running;

    public LocalService(ServiceOptions options = null)
    {
        service = new HttpService((options ?? new()) with { Port = 0 }, this);
        running = Task.Run(() => service.RunAsync(stop.Token));
        Client = new Client(Url);
    }

    public Client Client { get; }

    public string Url => service.Url;

    public string Folder => service.Folder;

    public void Report(string value) => faults.Enqueue(value);

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await running;
        Array.ForEach<IDisposable>([Client, service, stop], each => each.Dispose());
        Assert.Empty(faults);
        Assert.False(Directory.Exists(Folder));
    }
}
