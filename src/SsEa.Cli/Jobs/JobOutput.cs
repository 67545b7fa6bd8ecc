using SsEa.Actors.Protocol;
using SsEa.Cli.Display;
using SsEa.Measures;
using SsEa.Studies;
using SsEa.Studies.Plans;
using SsEa.Studies.Results;
using SsEa.Studies.Statistics;

namespace SsEa.Cli.Jobs;

/// <summary>Takes a job's progress to the display, and its rows to the summary and to <c>--json</c>.</summary>
internal sealed class JobOutput(Plan plan, bool printsJson) : IPlanListener
{
    public Status Status { get; } = new();

    /// <summary>By case.</summary>
    public SortedDictionary<int, RunsSummary> Summaries { get; } = [];

    public void RunStarted(int run, Placement placement) => Status.Start(run, placement);

    public void RunProgressed(int run, GenerationMeasures measures) => Status.Progress(run, measures);

    public void RunEnded(int run) => Status.End(run);

    public void RowIsDue(RunRow row)
    {
        int index = plan.Locate(row.Run).Case;
        if (!Summaries.TryGetValue(index, out var summary))
        {
            summary = Summaries[index] = new RunsSummary();
        }

        summary.Add(row);
        if (printsJson)
        {
            Console.WriteLine(row.ToJson());
        }
    }
}
