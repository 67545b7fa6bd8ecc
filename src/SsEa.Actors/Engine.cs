using System.Net;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Cluster;
using SsEa.Actors.Clustering;
using SsEa.Actors.Connections;
using SsEa.Actors.Hosting;
using SsEa.Actors.Scheduling;
using SsEa.Problems.Foreign;

namespace SsEa.Actors;

/// <summary>
/// The main process's way into the actors. Starting them takes a while, so one engine serves many jobs in turn.
/// </summary>
internal sealed class Engine(Station station) : IAsyncDisposable
{
    private readonly SemaphoreSlim _turn = new(1);

    /// <summary>Where workers join, if they do.</summary>
    public IPEndPoint? Endpoint { get; private init; }

    /// <summary>An engine that computes in this process.</summary>
    public static Engine Start(int threads, AkkaSettings? akka = null, UserCode? code = null)
    {
        Rehearsal.StartOnce();
        var setup = ActorSystemSetup.Create(
            BootstrapSetup.Create().WithConfig((akka ?? AkkaSettings.Defaults).ForOneProcess)
        );
        var station = new Station(Station.CreateSystem(setup), Address.Main, threads, code ?? UserCode.None);
        station.Office.Send(
            Address.Scheduler,
            new WorkerJoined(new Worker(Address.Main, "local", threads, MemoryNeed.Available))
        );
        return new Engine(station);
    }

    /// <summary>An engine that leaves the computing to the workers that join it.</summary>
    public static Engine Listen(IPEndPoint listen, Security security, AkkaSettings? akka = null)
    {
        var station = ClusterNode.Start(listen, security, akka ?? AkkaSettings.Defaults, isMain: true, threads: 1);
        station.Membership = station.System.ActorOf(
            Props.Create(() => new Reception(station.Office)),
            ClusterNode.Membership
        );
        return new Engine(station) { Endpoint = PortTransport.EndpointOf(Cluster.Get(station.System).SelfAddress) };
    }

    /// <summary>Throws an <see cref="InputException"/> for a job that cannot run, before anything is started.</summary>
    /// <param name="settings">What to simulate.</param>
    /// <param name="threadsHere">
    /// The threads on which this machine computes it all, or null if other machines may help.
    /// </param>
    public static void Check(RunSettings settings, int? threadsHere)
    {
        settings.Validate();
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
            station.Office.Send(Address.Scheduler, new Submit(job));
            using var interruption = cancellation.Register(() =>
                station.Office.Send(Address.Scheduler, new Interrupt(job))
            );
            await Task.WhenAny(job.Outcome.Task, station.System.WhenTerminated).ConfigureAwait(false);
            await (
                job.Outcome.Task.IsCompleted
                    ? job.Outcome.Task
                    : throw new RunFailedException("The actor system stopped.")
            ).ConfigureAwait(false);
        }
        finally
        {
            _turn.Release();
        }
    }

    public ValueTask DisposeAsync() => station.DisposeAsync();
}
