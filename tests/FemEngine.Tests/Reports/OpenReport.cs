using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace FemEngine.Tests.Reports;

/// <summary>A report in a browser. Closing it fails the test after any error, dialogue or request.</summary>
internal sealed class OpenReport(IPage page) : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> faults = new();

    public IPage Page => page;

    /// <param name="script">Runs before the page's own.</param>
    public static async Task<OpenReport> Of(Chromium browser, string path, string script = ";")
    {
        var report = new OpenReport(await browser.Context.NewPageAsync());
        await report.Open(new Uri(path).AbsoluteUri, script);
        return report;
    }

    /// <summary>Does something, and waits until the viewer has drawn its effect.</summary>
    public async Task Do(Func<IPage, Task> action)
    {
        await action(page);
        await page.WaitForSelectorAsync("#viewer[aria-busy=false]");
    }

    /// <summary>Waits for the viewer's first picture, if there is a viewer.</summary>
    public async Task Settle()
    {
        if (await page.IsVisibleAsync("#viewer"))
        {
            await Do(_ => Task.CompletedTask);
        }
    }

    public Task<string> Text(string selector) => page.InnerTextAsync(selector);

    /// <summary>The figures of the colour scale, from the least.</summary>
    public async Task<double[]> Scale() => [.. (await page.Locator("#bar span").AllInnerTextsAsync()).Select(Number)];

    public Task<string> Pixels() => page.EvaluateAsync<string>("document.getElementById('canvas').toDataURL()");

    /// <summary>Red, green and blue at a point that is given in shares of the canvas.</summary>
    public Task<int[]> Colour(double across, double down) => page.EvaluateAsync<int[]>("""
        ([across, down]) => {
          const canvas = document.getElementById("canvas"), copy = new OffscreenCanvas(1, 1).getContext("2d");
          copy.drawImage(canvas, -Math.round(across * canvas.width), -Math.round(down * canvas.height));
          return [...copy.getImageData(0, 0, 1, 1).data].slice(0, 3);
        }
        """, new[] { across, down });

    public async Task PointAt(double across, double down)
    {
        await page.Locator("#canvas").ScrollIntoViewIfNeededAsync();
        LocatorBoundingBoxResult box = await page.Locator("#canvas").BoundingBoxAsync();
        await page.Mouse.MoveAsync((float)(box.X + across * box.Width), (float)(box.Y + down * box.Height));
    }

    public async Task Drag(double across, double down)
    {
        await PointAt(0.5, 0.5);
        await page.Mouse.DownAsync();
        await PointAt(0.5 + across, 0.5 + down);
        await Do(_ => page.Mouse.UpAsync());
    }

    /// <summary>The value that the probe shows, and the coordinates of its node.</summary>
    public async Task<(double Value, double[] At)> Probe()
    {
        GroupCollection found = Regex.Match(await Text("#probe"), @": (\S+).* at \((.*?)\)").Groups;
        return (Number(found[1].Value), [.. found[2].Value.Split(", ").Select(Number)]);
    }

    public async ValueTask DisposeAsync()
    {
        await page.CloseAsync();
        Assert.Empty(faults);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private async Task Open(string address, string script)
    {
        void Note(bool isFault, string text) => Array.ForEach<string>(isFault ? [text] : [], faults.Enqueue);
        page.Console += (_, line) => Note(line.Type == "error" || line.Text.Contains("INVALID_"), line.Text);
        page.PageError += (_, error) => Note(true, error);
        page.Request += (_, request) => Note(!request.IsNavigationRequest, request.Url);
        page.Dialog += (_, dialogue) =>
        {
            Note(true, $"A dialogue opened: {dialogue.Message}");
            _ = dialogue.DismissAsync();
        };
        await page.AddInitScriptAsync(script);
        await page.GotoAsync(address);
        await Settle();
    }
}
