using System.Net;
using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Serilog;
using Serilog.Core;
using SsEa.Actors;
using SsEa.Actors.Clustering;
using SsEa.Actors.Connections;
using SsEa.Actors.Hosting;
using SsEa.Actors.Protocol;
using SsEa.Measures;
using SsEa.OwnCode;
using SsEa.Problems;
using SsEa.Problems.External;
using SsEa.Settings;
using SsEa.Specs;

namespace SsEa;

/// <summary>
/// Runs simulations on actors, in this process or on workers. Starting one takes a quarter of a second, so keep it for
/// many runs. Calls that overlap take turns.
/// </summary>
public sealed class Simulator : IAsyncDisposable
{
    private bool _isDisposed;

    /// <summary>Starts the actors in this process.</summary>
    /// <param name="threads">How many threads compute; by default one for each core. It never changes a result.</param>
    [OverloadResolutionPriority(1)]
    public Simulator(int? threads = null)
        : this(new SimulatorOptions { Threads = threads }) { }

    /// <summary>Starts the actors, and listens for workers if the options say so.</summary>
    /// <exception cref="InputException">An option is not allowed, or the address cannot be used.</exception>
    public Simulator(SimulatorOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);

        Values.Require("The number of threads", options.Threads ?? 1, 1, Limits.Threads);
        Values.Require("The number of workers", options.Workers, 1, Limits.Partitions);
        Threads = options.Threads ?? Environment.ProcessorCount;
        Log = options.Logger ?? Logger.None;
        Code = new UserCode(
            [.. options.Plugins.Distinct().SelectMany(Plugin.In)],
            options.Scorer is null ? null : new Scorer(options.Scorer, Scorer.DefaultTimeout)
        );
        Engine = options.Listen is null ? StartHere(options) : Listen(options.Listen, options);
    }

    /// <summary>The HOST:PORT for <c>ssea worker --join</c>, or null if this process computes.</summary>
    public string? JoinAddress => Engine.Endpoint?.ToString();

    internal Engine Engine { get; }

    internal UserCode Code { get; }

    internal ILogger Log { get; }

    internal int Threads { get; }

    /// <summary>
    /// The problem that a spec names: a built-in one, or a class of the <see cref="SimulatorOptions.Plugins"/>. Such a
    /// problem has a name, so it can go to workers and into a folder.
    /// </summary>
    /// <param name="spec">What <c>--problem</c> takes, such as <c>RoyalRoad:blocks=8</c>.</param>
    /// <exception cref="InputException">The name, a key or a value is not allowed.</exception>
    public IProblem ParseProblem(string spec) => Code.Parse(spec, "");

    /// <summary>
    /// As <see cref="RunSettings.With(string, string)"/>, but the value may name a class of the <see
    /// cref="SimulatorOptions.Plugins"/>.
    /// </summary>
    /// <param name="settings">The settings to change.</param>
    /// <param name="key">A key of study files, such as <c>mutation</c>.</param>
    /// <param name="value">Its value as text, such as <c>Creep:step=0.01</c>.</param>
    /// <exception cref="InputException">There is no such key, or the value is not allowed.</exception>
    public RunSettings With(RunSettings settings, string key, string value)
    {
        ArgumentNullException.ThrowIfNull(settings);
        return settings.With(key, value, new UserInputs(code: Code));
    }

    /// <summary>
    /// Does runs 0 to <paramref name="runs"/> − 1, side by side, and returns their results in that order.
    /// </summary>
    /// <param name="settings">What to simulate.</param>
    /// <param name="runs">How many independent runs to do.</param>
    /// <param name="progress">Hears how far each run is, at its start and end, and up to five times a second.</param>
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
        Check(settings, hasFolder: false);
        var results = new RunResult[runs];
        var assignments = Enumerable.Range(0, runs).Select(run => new Assignment(run, settings, run));
        var collector = new Collector((run, result) => results[run] = result, progress);
        await Engine.RunAsync(new Job(assignments, runs, collector), cancellation).ConfigureAwait(false);
        return results;
    }

    /// <summary>
    /// Does any runs of any settings side by side, and hands over each result as soon as it is finished. Leaving the
    /// loop abandons the rest.
    /// </summary>
    /// <param name="requests">The runs, in the order in which to start them. All are checked before any starts.</param>
    /// <param name="cancellation">Abandons the runs.</param>
    /// <exception cref="InputException">Some request cannot be run.</exception>
    /// <exception cref="RunFailedException">A run failed. The results before it have been handed over.</exception>
    public async IAsyncEnumerable<CompletedRun> StreamAsync(
        IEnumerable<RunRequest> requests,
        [EnumeratorCancellation] CancellationToken cancellation = default
    )
    {
        RunRequest[] all = [.. requests];
        Array.ForEach(all, Check);
        all.Select(request => request.Settings)
            .Distinct()
            .ToList()
            .ForEach(settings => Check(settings, hasFolder: false));

        var completed = Channel.CreateUnbounded<CompletedRun>();
        var assignments = all.Select(
            (request, id) =>
                new Assignment(id, request.Settings, request.Run)
                {
                    Name = $"Run {request.Run} (request {id})",
                    Schedule = request.Schedule,
                }
        );
        var collector = new Collector((id, result) => completed.Writer.TryWrite(new(all[id], result)), progress: null);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var job = Engine.RunAsync(new Job(assignments, all.Length, collector), stop.Token);
        var ended = job.ContinueWith(_ => completed.Writer.Complete(), TaskScheduler.Default);
        try
        {
            await foreach (var run in completed.Reader.ReadAllAsync(cancellation).ConfigureAwait(false))
            {
                yield return run;
            }

            await job.ConfigureAwait(false);
        }
        finally
        {
            await stop.CancelAsync().ConfigureAwait(false);
            await ended.ConfigureAwait(false);
        }
    }

    /// <summary>Stops the actors and any scorers. Workers go on waiting for another coordinator.</summary>
    public async ValueTask DisposeAsync()
    {
        _isDisposed = true;
        await Engine.DisposeAsync().ConfigureAwait(false);
        Code.Dispose();
    }

    /// <summary>Throws an <see cref="InputException"/> unless this simulator can run these settings.</summary>
    internal void Check(RunSettings settings, bool hasFolder)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        ArgumentNullException.ThrowIfNull(settings);

        bool computesHere = Engine.Endpoint is null;
        if ((settings.IsTraced || settings.KeepsLastStates) && !hasFolder)
        {
            string kept =
                settings.IsTraced ? "A trace"
                : settings.KeepsPopulation ? "The last population"
                : "keep-weights";
            throw new InputException($"{kept} needs a folder to write to. Use RunStudyAsync, of SsEa.Studies.");
        }

        if (settings.Problem is not INamedProblem && (hasFolder || !computesHere))
        {
            throw new InputException(
                $"An object such as this {Problem.Describe(settings.Problem)} cannot go into a folder or to workers. "
                    + "Add its assembly to SimulatorOptions.Plugins, and name it with ParseProblem."
            );
        }

        Engine.Check(settings, computesHere ? Code : null, computesHere ? Threads : null);
    }

    private static void Check(RunRequest request)
    {
        Values.Require("A run's number", request.Run, 0, Limits.Runs - 1);
        if (request.Schedule?.IsOf(request.Settings, request.Run) is false)
        {
            throw new InputException($"The schedule is not that of run {request.Run} with these settings.");
        }
    }

    private Engine StartHere(SimulatorOptions options) =>
        options is { Workers: 1, KeyFile: null }
            ? Engine.Start(Threads, code: Code, log: Log)
            : throw new InputException("Workers and KeyFile need Listen: a HOST:PORT for the workers to join.");

    private Engine Listen(string address, SimulatorOptions options)
    {
        var endpoint = Endpoint.Parse(nameof(options.Listen), address, lowestPort: 0);
        if (options.KeyFile is null && !IPAddress.IsLoopback(endpoint.Address))
        {
            throw new InputException($"{endpoint} is not a loopback address, so it needs a KeyFile from ssea keygen.");
        }

        var security = new Security(options.KeyFile is null ? null : ClusterKey.Read(options.KeyFile));
        var engine = Engine.Listen(endpoint, new ClusterNode(security, AkkaSettings.Defaults, Code, Log));
        engine.Workers = options.Workers;
        return engine;
    }

    private sealed class Collector(Action<int, RunResult> collect, IProgress<RunProgress>? progress) : IJobListener
    {
        public void RunProgressed(Assignment run, GenerationMeasures measures) =>
            progress?.Report(new(run.Id, measures));

        public void RunFinished(Assignment run, RunResult result, IReadOnlyList<WorkerShare> shares)
        {
            collect(run.Id, result);
            RunProgressed(run, result.History[^1]);
        }
    }
}
