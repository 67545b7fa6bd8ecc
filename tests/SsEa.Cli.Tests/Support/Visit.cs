using Microsoft.Playwright;

namespace SsEa.Cli.Tests;

/// <summary>A page in a real browser, with all that it asked for and complained of.</summary>
internal sealed class Visit(IPlaywright playwright, IBrowser browser, IPage page, string address) : IAsyncDisposable
{
    private readonly List<string> _requests = [];
    private readonly List<string> _complaints = [];

    public IPage Page => page;

    public static async Task<Visit> OpenAsync(string path)
    {
        // This only turns a hang into a failure.
        Assertions.SetDefaultExpectTimeout(60_000);
        var playwright = await Playwright.CreateAsync();
        var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = BrowserFactAttribute.Browser });
        string address = new Uri(path).AbsoluteUri;
        var visit = new Visit(playwright, browser, await browser.NewPageAsync(), address);
        visit.Page.Request += (_, request) => visit._requests.Add(request.Url);
        visit.Page.Console += (_, message) => visit._complaints.Add(message.Text);
        visit.Page.PageError += (_, error) => visit._complaints.Add(error);
        await visit.Page.GotoAsync(address);
        return visit;
    }

    public void AssertQuietAndOffline()
    {
        Assert.Equal([address], _requests);
        Assert.Empty(_complaints);
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}
