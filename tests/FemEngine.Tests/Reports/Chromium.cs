using Microsoft.Playwright;

namespace FemEngine.Tests.Reports;

/// <summary>The <c>chromium</c> on the path, started once for all the tests of a class.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IPlaywright playwright;

    public IBrowserContext Context { get; private set; }

    public async Task InitializeAsync()
    {
        string program = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, "chromium")).FirstOrDefault(File.Exists);
        Assert.True(program is not null, "These tests need chromium on the path.");
        playwright = await Playwright.CreateAsync();

        // Without a graphics card, WebGL is drawn in software only on request.
        IBrowser browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = program, Args = ["--enable-unsafe-swiftshader", "--disable-quic"] });
        Context = await browser.NewContextAsync(
            new() { Offline = true, ViewportSize = new() { Width = 900, Height = 640 } });
    }

    public async Task DisposeAsync()
    {
        await (Context?.Browser.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
    }
}
