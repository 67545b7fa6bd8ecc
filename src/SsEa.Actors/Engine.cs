using System.Net;
using Akka.Cluster;
using Serilog;
using Serilog.Core;
using SsEa.Actors.Checkpoints;
using SsEa.Actors.Clustering;
using SsEa.Actors.Connections;
using SsEa.Actors.Hosting;
using SsEa.Actors.Protocol;
using SsEa.Actors.Scheduling;
using SsEa.Evolution;
using SsEa.OwnCode;
using SsEa.Settings;

namespace SsEa.Actors;

/// <summary>
/// The main process's way into the actors. Starting them takes a while, so one engine serves many jobs in turn.
/// </summary>
internal sealed class Engine(ActorHost host) : IAsyncDisposable
{
    private readonly SemaphoreSlim _turn = new(1);

    /// <summary>Where workers join, if they do.</summary>
    public IPEndPoint? Endpoint { get; private init; }

    /// <inheritdoc cref="Job.Workers"/>
    public int Workers { get; set; } = 1;

    /// <inheritdoc cref="Job.WorkerTimeout"/>
    public TimeSpan WorkerTimeout { get; set; } = Job.DefaultWorkerTimeout;

    /// <inheritdoc cref="Job.ExpectsOtherWorkers"/>
    public bool ExpectsOtherWorkers { get; set; }

    /// <summary>An engine that computes in this process.</summary>
    public static Engine Start(int threads, AkkaSettings? akka = null, UserCode? code = null, ILogger? log = null)
    {
        WarmUp.Step();
        var system = ActorHost.CreateLocalSystem(akka ?? AkkaSettings.Defaults, log ?? Logger.None);
        var host = new ActorHost(system, ActorId.Main, threads, code ?? UserCode.None);
        host.Router.Send(
            ActorId.Scheduler,
            new WorkerJoined(new Worker(ActorId.Main, "local", threads, MemoryNeed.Available))
        );
        return new Engine(host);
    }

    /// <summary>An engine that leaves the computing to the workers that join it.</summary>
    public static Engine Listen(IPEndPoint listen, ClusterNode node)
    {
        var host = node.Start(ActorId.Main, listen, threads: 1);
        host.Membership = host.System.ActorOf(WorkerRegistryActor.Props(host.Router), ClusterNode.Membership);
        return new Engine(host)
        {
            Endpoint = ProcessAddress.EndpointOf(Cluster.Get(host.System).SelfAddress),
            ExpectsOtherWorkers = true,
        };
    }

    /// <summary>Throws an <see cref="InputException"/> for a job that cannot run, before anything is started.</summary>
    /// <param name="settings">What to simulate.</param>
    /// <param name="code">The user's code, or null if only workers compute, which bring their own.</param>
    /// <param name="threadsHere">
    /// The threads on which this machine computes it all, or null if other machines may help.
    /// </param>
    public static void Check(RunSettings settings, UserCode? code, int? threadsHere)
    {
        settings.Validate();
        if (code is not null)
        {
            var bound = settings.ForRun(0).BoundTo(code);
            bound.Settings.Validate();
            bound.Settings.Variants.ToList().ForEach(island => (bound with { Settings = island }).CreateOperators());
            bound.CreateMigration();
            settings = bound.Settings;
        }
        new Planner(settings, 1).RequireRoomHere(threadsHere);
    }

    /// <summary>
    /// Does a job whose runs have passed <see cref="Check"/>. Cancelling it first takes checkpoints if the job is
    /// resumable.
    /// </summary>
    public async Task RunAsync(Job job, CancellationToken cancellation = default)
    {
        await _turn.WaitAsync(cancellation).ConfigureAwait(false);
        try
        {
            // A cluster needs checkpoints to recover from, even if the user keeps no results.
            using var scratch = job.Checkpoints is null && Endpoint is not null ? new TemporaryStorage() : null;
            job = job with
            {
                Checkpoints = job.Checkpoints ?? scratch,
                Workers = Workers,
                WorkerTimeout = WorkerTimeout,
                ExpectsOtherWorkers = ExpectsOtherWorkers,
            };
            await SubmitAsync(job, cancellation).ConfigureAwait(false);
        }
        finally
        {
            _turn.Release();
        }
    }

    public ValueTask DisposeAsync() => host.DisposeAsync();

    private async Task SubmitAsync(Job job, CancellationToken cancellation)
    {
        host.Router.Send(ActorId.Scheduler, new Submit(job));
        using var interruption = cancellation.Register(() => host.Router.Send(ActorId.Scheduler, new Interrupt(job)));
        await Task.WhenAny(job.Outcome.Task, host.System.WhenTerminated).ConfigureAwait(false);
        if (!job.Outcome.Task.IsCompleted)
        {
            throw new RunFailedException("The actor system stopped.");
        }

        await job.Outcome.Task.ConfigureAwait(false);
    }
}
