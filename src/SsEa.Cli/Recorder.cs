using Serilog;
using SsEa.Actors.Protocol;
using SsEa.Cli.Display;
using SsEa.Measures;
using SsEa.Studies.Plans;
using SsEa.Studies.Results;
using SsEa.Studies.Running;
using SsEa.Studies.Statistics;

namespace SsEa.Cli;

/// <summary>
/// Takes each finished run to the result folder at once, and to the output in run order, earlier runs included.
/// </summary>
internal sealed class Recorder : IJobListener, IDisposable
{
    private readonly Plan _plan;
    private readonly ResultFolder? _folder;
    private readonly Func<int, bool> _isWanted;
    private readonly bool _printsJson;
    private readonly InRunOrder _output;
    private readonly ConsistencyCheck _audit;

    // The folder's rows are read as their turn comes, so that memory does not grow with them.
    private readonly IEnumerator<RunRow> _earlier;
    private bool _hasEarlier;

    public Recorder(Plan plan, ResultFolder? folder, Func<int, bool> isWanted, bool printsJson)
    {
        _plan = plan;
        _folder = folder;
        _isWanted = isWanted;
        _printsJson = printsJson;
        _output = new InRunOrder(Pass);
        int wanted = 0;
        foreach (int run in plan.Ids.Where(isWanted))
        {
            wanted = wanted + 1;
            Unfinished = Unfinished + (IsMissing(run) ? 1 : 0);
        }

        Status = new Status(wanted, wanted - Unfinished);
        _earlier = (
            folder?.ReadRuns().Take(folder.Finished.Count).Where(row => isWanted(row.Run)) ?? []
        ).GetEnumerator();
        _hasEarlier = _earlier.MoveNext();
        _audit = new ConsistencyCheck(plan, folder?.ReadRuns() ?? []);
        folder?.ForgetFailures();
    }

    public IEnumerable<Assignment> MissingRuns =>
        _plan.Ids.Where(_isWanted).Where(IsMissing).Select(_plan.AssignmentOf).Select(_audit.WithFingerprint);

    /// <summary>How many of the wanted runs have no result yet.</summary>
    public int Unfinished { get; private set; }

    public Status Status { get; }

    /// <summary>By case.</summary>
    public SortedDictionary<int, RunsSummary> Summaries { get; } = [];

    public void RunStarted(Assignment run, Placement placement)
    {
        PassEarlier(below: run.Id);
        _output.Await(run.Id);
        Status.Start(run.Id, placement);
    }

    public void RunProgressed(Assignment run, GenerationMeasures measures) => Status.Progress(run.Id, measures);

    public void RunFinished(Assignment run, RunResult result, IReadOnlyList<WorkerShare> shares)
    {
        _audit.Check(run.Id, result);
        var finished = new FinishedRun(_plan, run.Id, result, shares);
        _folder?.Add(finished);
        _output.End(run.Id, RunRow.Of(finished));
        Status.End(run.Id);
        Unfinished--;
    }

    /// <summary>A study's other cases may well be sound. The runs of one setting would all fail alike.</summary>
    public void RunFailed(Assignment run, RunFailedException failure)
    {
        (_plan.IsStudy ? _folder! : throw failure).AddFailure(run.Id, failure.Message);
        Log.Warning("{Failure:l}", failure.Message);
        _output.End(run.Id, null);
        Status.End(run.Id);
    }

    /// <summary>Call it when no more runs can finish.</summary>
    public void Flush()
    {
        _output.Flush();
        PassEarlier(below: int.MaxValue);
    }

    public void Dispose() => _earlier.Dispose();

    private bool IsMissing(int run) => _folder?.Finished.Contains(run) is not true;

    private void PassEarlier(int below)
    {
        for (; _hasEarlier && _earlier.Current.Run < below; _hasEarlier = _earlier.MoveNext())
        {
            _output.End(_earlier.Current.Run, _earlier.Current);
        }
    }

    private void Pass(RunRow row)
    {
        int index = _plan.Locate(row.Run).Case;
        (Summaries.GetValueOrDefault(index) ?? (Summaries[index] = new RunsSummary())).Add(row);
        if (_printsJson)
        {
            Console.WriteLine(row.ToJson());
        }
    }
}
