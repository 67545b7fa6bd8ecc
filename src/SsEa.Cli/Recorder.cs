using SsEa.Actors;
using SsEa.Actors.Scheduling;
using SsEa.Cli.Display;
using SsEa.Measures;
using SsEa.Studies;
using SsEa.Studies.Results;
using SsEa.Studies.Statistics;

namespace SsEa.Cli;

/// <summary>Takes each finished run to the result folder at once, and to the output in run order.</summary>
internal sealed class Recorder : IJobListener
{
    private readonly RunSettings _settings;
    private readonly ResultFolder? _folder;
    private readonly InRunOrder _output;

    public Recorder(Manifest manifest, ResultFolder? folder, bool printsJson)
    {
        var earlier = folder?.EarlierRuns ?? [];
        (_settings, _folder) = (manifest.Settings, folder);
        MissingRuns = [.. Enumerable.Range(0, manifest.Runs).Except(earlier.Select(row => row.Run))];
        Status = new Status(manifest.Runs, manifest.Runs - MissingRuns.Count);
        _output = new InRunOrder(row =>
        {
            Summary.Add(row);
            if (printsJson)
            {
                Console.WriteLine(row.ToJson());
            }
        });
        earlier.ToList().ForEach(_output.Add);
    }

    public IReadOnlyList<int> MissingRuns { get; }

    public Status Status { get; }

    public RunsSummary Summary { get; } = new();

    public void RunStarted(int run, Placement placement) => Status.Start(run, placement);

    public void RunProgressed(int run, GenerationMeasures measures) => Status.Progress(run, measures);

    public void RunFinished(RunResult result, IReadOnlyList<WorkerShare> shares)
    {
        _folder?.Add(result, shares);
        _output.Add(RunRow.Of(result, _settings.Graph));
        Status.Finish(result.Run);
    }

    /// <summary>Call it when no more runs can finish.</summary>
    public void Flush() => _output.Flush();
}
