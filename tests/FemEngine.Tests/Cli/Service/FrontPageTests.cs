using System.Collections.Concurrent;
using FemEngine.Tests.Reports;
using Microsoft.Playwright;

namespace FemEngine.Tests.Cli.Service;

[Trait("Category", "External")]
public sealed class FrontPageTests(Chromium browser) : IClassFixture<Chromium>
{
    private readonly ConcurrentQueue<string> faults = new();

    [Fact]
    public async Task AStageIsEditedDrawnAndRunAndItsReportOpens()
    {
        await using var service = new LocalService();
        await using IBrowserContext context = await Watched(service);
        IPage page = await context.NewPageAsync();
        await page.GotoAsync(service.Url);
        await Shown(page, "#drawing", "Disk, 21 lobes");

        await page.FillAsync("[name='disk.material']", "<img src=x>");
        await Shown(page, "#errors", "<img src=x>");
        Assert.Equal("disk.material", await page.GetAttributeAsync("[aria-invalid=true]", "name"));
        Assert.Equal("stale", await page.GetAttributeAsync("#drawing", "class"));

        await page.FillAsync("[name='disk.material']", "steel");
        await page.FillAsync("[name='ring.pins']", "20");
        await page.FillAsync("#settings", "mesh.max_passes=1");
        await page.ClickAsync("#run");
        await Shown(page, "#drawing", "Disk, 19 lobes");
        await Shown(page, "#result", "Open the report");
        Assert.Equal("", await page.InnerTextAsync("#errors"));
        string verdict = await page.InnerTextAsync("#message");

        IPage report = await context.RunAndWaitForPageAsync(() => page.ClickAsync("text=Open the report"));
        await report.WaitForSelectorAsync("#viewer[aria-busy=false]");
        Assert.Contains(verdict, await report.InnerTextAsync("body"));
        Assert.Contains("pins: 20", await report.TextContentAsync("body"));

        Assert.False(await page.IsVisibleAsync("#outdated"));
        await page.FillAsync("[name='disk.width']", "15 mm");
        Assert.True(await page.IsVisibleAsync("#outdated"));
        Assert.Empty(faults);
    }

    [Fact]
    public async Task ThePageAsksForTheToken()
    {
        const string Token = "0123456789abcdef";
        await using var service = new LocalService(new() { Token = Token });
        await using IBrowserContext context = await Watched(service);
        IPage page = await context.NewPageAsync();
        await page.GotoAsync(service.Url);
        await Shown(page, "#errors", "Enter the token");

        await page.FillAsync("#token", Token);

        await Shown(page, "#drawing", "22 ring pins");
        Assert.Empty(faults);
    }

    private static Task Shown(IPage page, string selector, string text) =>
        page.Locator(selector, new() { HasText = text }).WaitForAsync();

    // Chromium logs every refusal as an error, and these tests ask for some.
    private async Task<IBrowserContext> Watched(LocalService service)
    {
        IBrowserContext context = await browser.Context.Browser.NewContextAsync();
        context.SetDefaultTimeout(120_000);
        context.WebError += (_, error) => faults.Enqueue(error.Error);
        context.Console += (_, message) => Note(message.Text, message.Type == "error"
            && !message.Text.Contains("status of 401") && !message.Text.Contains("status of 422"));
        context.Request += (_, request) => Note(request.Url,
            request.Url.StartsWith("http", StringComparison.Ordinal)
            && !request.Url.StartsWith(service.Url, StringComparison.Ordinal));
        return context;
    }

    private void Note(string text, bool isFault)
    {
        if (isFault)
        {
            faults.Enqueue(text);
        }
    }
}
