using SsEa.Actors;
using SsEa.Actors.Protocol;
using SsEa.Measures;
using SsEa.Specs;

namespace SsEa;

/// <summary>
/// Runs simulations on actors in this process. Starting one takes a quarter of a second, so keep it for many runs.
/// </summary>
public sealed class Simulator : IAsyncDisposable
{
    private readonly int _threads;
    private readonly Engine _engine;

    /// <summary>Starts the actors.</summary>
    /// <param name="threads">How many threads compute; by default one for each core. It never changes a result.</param>
    public Simulator(int? threads = null)
    {
        Values.Require("The number of threads", threads ?? 1, 1, Limits.Threads);
        _threads = threads ?? Environment.ProcessorCount;
        _engine = Engine.Start(_threads);
    }

    /// <summary>
    /// Does runs 0 to <paramref name="runs"/> − 1, side by side, and returns their results in that order.
    /// </summary>
    /// <param name="settings">What to simulate.</param>
    /// <param name="runs">How many independent runs to do.</param>
    /// <param name="progress">Hears how far each run is, a few times a second and at its end.</param>
    /// <param name="cancellation">Abandons the runs.</param>
    /// <exception cref="InputException">The settings cannot be run.</exception>
    /// <exception cref="RunFailedException">A run failed, for example because the fitness function threw.</exception>
    public async Task<IReadOnlyList<RunResult>> RunAsync(
        RunSettings settings,
        int runs = 1,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        Values.Require("The number of runs", runs, 1, Limits.Runs);
        Engine.Check(settings, _threads);
        var results = new RunResult[runs];
        var job = new Job(
            Enumerable.Range(0, runs).Select(run => new Assignment(run, settings, run)),
            runs,
            new Collector(results, progress)
        );
        await _engine.RunAsync(job, cancellation).ConfigureAwait(false);
        return results;
    }

    /// <summary>Stops the actors.</summary>
    public ValueTask DisposeAsync() => _engine.DisposeAsync();

    private sealed class Collector(RunResult[] results, IProgress<RunProgress>? progress) : IJobListener
    {
        public void RunProgressed(Assignment run, GenerationMeasures measures) =>
            progress?.Report(new(run.Id, measures));

        public void RunFinished(Assignment run, RunResult result, IReadOnlyList<WorkerShare> shares)
        {
            results[run.Id] = result;
            RunProgressed(run, result.History[^1]);
        }
    }
}
