using SsEa.Actors.Checkpoints;
using SsEa.Measures;

namespace SsEa.Actors.Scheduling;

/// <summary>Some runs of one setting, and how to look after them.</summary>
/// <param name="settings">What to simulate.</param>
/// <param name="runs">The numbers of the runs to do.</param>
/// <param name="listener">Who gets the results.</param>
internal sealed class Job(RunSettings settings, IReadOnlyList<int> runs, IJobListener listener)
{
    public RunSettings Settings => settings;

    public IReadOnlyList<int> Runs => runs;

    public IJobListener Listener => listener;

    /// <summary>The number of partitions of each run, or null to suit the graph and the threads.</summary>
    public int? Partitions { get; init; }

    /// <summary>Where checkpoints go. Without it, a lost run starts again from generation 0.</summary>
    public IShelf? Shelf { get; init; }

    /// <summary>Whether the shelf outlives the job, so that it may hold checkpoints already, and should get them on an interrupt.</summary>
    public bool IsResumable { get; init; }

    /// <summary>Generations between checkpoints, or 0 to go by time.</summary>
    public int CheckpointEvery { get; init; }

    /// <summary>How many workers must have joined before the first run starts.</summary>
    public int Workers { get; init; } = 1;

    /// <summary>How long to wait, once the last worker is lost, for another.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>Ends when all runs are done, is cancelled after an interrupt, or fails with the cause.</summary>
    public TaskCompletionSource Outcome { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}

/// <summary>Hears of a job's progress, on the scheduler's thread. If it throws, the job fails.</summary>
internal interface IJobListener
{
    /// <summary>Comes once for each run. Its checkpoints are dropped afterwards.</summary>
    void RunFinished(RunResult result, IReadOnlyList<WorkerShare> shares);

    /// <summary>Comes again when a run starts anew after a loss.</summary>
    void RunStarted(int run, Placement placement)
    {
    }

    void RunProgressed(int run, GenerationMeasures measures)
    {
    }
}
