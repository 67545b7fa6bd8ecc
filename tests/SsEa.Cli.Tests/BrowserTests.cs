using System.Xml.Linq;

namespace SsEa.Cli.Tests;

public class BrowserTests : ToolTest
{
    private static readonly string[] Labels =
    [
        "<b>&\"",
        "=1+1",
        "</td><script>console.error('ran')</script><img src=x>",
    ];

    [BrowserFact]
    public async Task The_report_shows_its_figures_offline_without_errors_and_labels_stay_text()
    {
        string cases = string.Concat(
            Labels.Select((label, alpha) => $"[[case]]\nlabel = '''{label}'''\nalpha = {alpha}\n")
        );
        Scratch.Write(
            "study.toml",
            $"title = '''{Labels[2]}'''\nruns = 3\ngraph = 'ring:n=60'\nproblem = 'nmax:L=2,b=9'\n{cases}"
        );
        Run("sweep study.toml --out out");

        // The page is moved away from its folder, as when someone mails it.
        File.Move(Scratch[Assert.Single(Run("report out").Output)], Scratch["alone.html"]);
        await using var visit = await Visit.OpenAsync(Scratch["alone.html"]);
        var page = visit.Page;

        Assert.Equal(Labels[2], await page.Locator("h1").TextContentAsync());
        Assert.Equal(Labels, await page.Locator("#table-measures tbody td:nth-child(2)").AllTextContentsAsync());
        Assert.Equal(0, await page.Locator("b, script").CountAsync());
        Assert.Equal(
            (int[])[860, 860],
            await page.EvaluateAsync<int[]>("[...document.images].map(image => image.naturalWidth)")
        );
        visit.AssertQuietAndOffline();

        Assert.Contains(XDocument.Load(Scratch["out/figures/figure-curves.svg"]).Descendants(), element =>
            element.Value == Labels[0]
        );
        Assert.All(
            (string[])
                [
                    "cases.csv",
                    "figures/table-measures.csv",
                    "figures/table-comparisons.csv",
                    "figures/figure-curves.csv",
                ],
            file =>
            {
                string text = File.ReadAllText(Scratch[$"out/{file}"]);
                Assert.Contains("'=1+1", text);
                Assert.DoesNotMatch("(^|[,\n\"])=1", text);
                Assert.Contains("\"<b>&\"\"\"", text);
            }
        );
    }
}
