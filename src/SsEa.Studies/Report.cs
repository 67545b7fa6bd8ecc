using System.Text;
using Serilog;
using SsEa.Actors.Checkpoints;
using SsEa.Problems;
using SsEa.Studies.Paper;
using SsEa.Studies.Reports;
using SsEa.Studies.Reports.Player;
using SsEa.Studies.Results;
using SsEa.Studies.Traces;

namespace SsEa.Studies;

/// <summary>Writes the report of a result folder, from whatever runs are finished.</summary>
internal static class Report
{
    /// <summary>Returns the path of the page.</summary>
    /// <param name="folder">The result folder.</param>
    /// <param name="threads">For measuring the paper's graphs.</param>
    /// <param name="log">Hears of what is left out.</param>
    /// <param name="tracedRun">The run to play; by default the first that has a trace, if any.</param>
    public static string Write(string folder, int threads, ILogger log, int? tracedRun = null)
    {
        var data = new ResultData(folder);
        Part[] parts = data.Plan.PaperParts is []
            ? [.. CaseTables.Of(data), .. OfTrace(folder, data, tracedRun, log), .. CaseFigures.Of(data)]
            : [.. PaperReport.Of(data, threads), .. CaseTables.Of(data)];
        var page = new Page();
        FigureFolder.Remove(folder, ofPaperToo: data.Plan.PaperParts.Length > 0);

        // Long lists of comparisons and settings would push the figures out of sight.
        foreach (var part in parts.OrderBy(part => part.Name is "table-comparisons" or "table-settings"))
        {
            if (part is Figure figure)
            {
                string svg = Drawing.Of(figure);
                FigureFiles.Write(folder, figure, svg);
                page.Add(figure, svg);
            }
            else if (part is DataTable table)
            {
                FigureFiles.Write(folder, table);
                page.Add(table);
            }
            else
            {
                page.Add((PlayerPart)part);
            }
        }

        string path = Path.Combine(folder, ResultFolder.ReportFile);
        using var draft = new FileDraft(path);
        draft.Stream.Write(Encoding.UTF8.GetBytes(page.ToHtml(TitleOf(data), StatusOf(data))));
        draft.Publish();
        return path;
    }

    /// <summary>
    /// A trace that nobody asked for, and that was deleted or damaged, must not cost the rest of the report.
    /// </summary>
    private static Part[] OfTrace(string folder, ResultData data, int? run, ILogger log)
    {
        try
        {
            var trace = run is null ? StoredTrace.Find(folder, data.Plan, null) : StoredTrace.Open(folder, run);
            return trace is null ? [] : [.. TraceParts.Of(trace)];
        }
        catch (InputException error) when (run is null)
        {
            log.Warning("The report has no player: {Reason:l}", error.Message);
            return [];
        }
    }

    private static string TitleOf(ResultData data) =>
        data.Plan.Title ?? $"{Problem.Describe(data.Plan.Cases[0].Problem)} on {data.Plan.Cases[0].Graph}";

    private static string StatusOf(ResultData data) =>
        $"{data.Finished} of {data.Plan.Runs} runs are finished, "
        + $"in {Page.Show(data.Seconds)} s of evolving altogether. "
        + (data.Finished < data.Plan.Runs ? "Slow runs finish last, so the times may still rise. " : "")
        + (
            data.Plan.Cases.Any(each => each.IsBarrierFree)
                ? "Runs without a barrier depend on timing: their seeds do not repeat them, "
                    + "only their stored schedules. "
                : ""
        )
        + $"Report by SsEa {Product.Version}.";
}
