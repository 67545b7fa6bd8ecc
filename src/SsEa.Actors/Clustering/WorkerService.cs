using System.Net;
using Serilog;
using SsEa.Actors.Connections;
using SsEa.Actors.Hosting;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;
using SsEa.Evolution;

namespace SsEa.Actors.Clustering;

/// <summary>
/// A worker process: it waits for a coordinator, serves it, and waits for the next. A member that has left a cluster
/// cannot rejoin, so each time gets a new actor system and a new id.
/// </summary>
/// <param name="Join">Where the coordinator listens.</param>
/// <param name="Name">What the coordinator calls this worker.</param>
/// <param name="Threads">How many threads compute.</param>
/// <param name="Node">Its security, settings, code and log.</param>
internal sealed record WorkerService(IPEndPoint Join, string Name, int Threads, ClusterNode Node)
{
    private static readonly TimeSpan ProbeInterval = TimeSpan.FromMilliseconds(300);

    /// <summary>
    /// Where other workers reach this one. By default any port, on the address that leads to the coordinator.
    /// </summary>
    public IPEndPoint? Listen { get; init; }

    /// <summary>The bytes that it may use.</summary>
    public long Memory { get; init; } = MemoryNeed.Available;

    public string Version { get; init; } = ClusterNode.Version;

    private Security Security => Node.Security;

    private ILogger Log => Node.Log;

    private EndpointProbe Probe { get; } = new(Node.Security.Key, Node.Network.ConnectTimeout, Node.NetworkLog);

    /// <summary>Serves until it is cancelled, or is refused with a <see cref="RunFailedException"/>.</summary>
    public async Task ServeAsync(CancellationToken cancellation)
    {
        Security.Permit(Join);
        Security.Permit(Listen ?? Join);
        WarmUp.Step();
        while (true)
        {
            var from = await AwaitCoordinatorAsync(cancellation).ConfigureAwait(false);
            var ending = await ServeOneAsync(Join, from, cancellation).ConfigureAwait(false);
            if (ending is MembershipEnd.Redirected { To: var advertised })
            {
                // This worker's own address depends on the way to the coordinator, so it starts again.
                Security.Permit(advertised);
                var (_, other) = await Probe.ProbeAsync(advertised, tryTls: false, cancellation).ConfigureAwait(false);
                ending = other is null
                    ? ending
                    : await ServeOneAsync(advertised, other, cancellation).ConfigureAwait(false);
            }

            Node.Code.Forget();
            await ExplainAsync(ending, cancellation).ConfigureAwait(false);

            // The last run's genomes would otherwise stay in memory for as long as this worker is idle.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            await Task.Delay(ProbeInterval, cancellation).ConfigureAwait(false);
        }
    }

    private async Task<IPAddress> AwaitCoordinatorAsync(CancellationToken cancellation)
    {
        // Holding the port shows now, and not when a job comes, whether it can be used.
        using var reserved = Listen is null ? null : Sockets.Listen(Listen);
        Log.Information("Waiting for a coordinator at {Coordinator:l}.", Join.ToString());
        for (bool hasWarned = false; ; await Task.Delay(ProbeInterval, cancellation).ConfigureAwait(false))
        {
            var (answer, from) = await Probe
                .ProbeAsync(Join, tryTls: Security.Key is not null, cancellation)
                .ConfigureAwait(false);
            switch (answer)
            {
                case EndpointProbe.Answer.OtherKey:
                    throw new RunFailedException(
                        $"Refused: the coordinator at {Join} has another key. Copy its key file to this machine."
                    );
                case EndpointProbe.Answer.Plain when Security.Key is null:
                case EndpointProbe.Answer.SameKey:
                    return from!;
                case EndpointProbe.Answer.Plain when !hasWarned:
                    Log.Warning(
                        "{Coordinator:l} does not answer with TLS. Give the coordinator the same --key.",
                        Join.ToString()
                    );
                    hasWarned = true;
                    break;
            }
        }
    }

    private async Task<MembershipEnd> ServeOneAsync(IPEndPoint main, IPAddress from, CancellationToken cancellation)
    {
        var host = Node.Start(Random.Shared.Next(1, int.MaxValue), Listen ?? new IPEndPoint(from, 0), Threads);
        var ending = new TaskCompletionSource<MembershipEnd>(TaskCreationOptions.RunContinuationsAsynchronously);
        await using (host.ConfigureAwait(false))
        {
            var hello = new Hello(Version, new Worker(host.Router.Host, Name, Threads, Memory));
            host.Membership = host.System.ActorOf(
                WorkerJoinerActor.Props(main, hello, Node.Network, ending),
                ClusterNode.Membership
            );
            host.System.RegisterOnTermination(() => ending.TrySetResult(new MembershipEnd.CutOff()));
            await ending.Task.WaitAsync(cancellation).ConfigureAwait(false);
        }

        // A generation that is under way holds the port and the memory until it ends.
        await host.System.WhenTerminated.WaitAsync(cancellation).ConfigureAwait(false);
        return await ending.Task.ConfigureAwait(false);
    }

    private async Task ExplainAsync(MembershipEnd ending, CancellationToken cancellation)
    {
        switch (ending)
        {
            case MembershipEnd.JobOver:
                Log.Information("The job is over.");
                break;
            case MembershipEnd.CutOff:
                Log.Warning("Lost touch with the coordinator.");
                break;
            case MembershipEnd.Redirected { To: var advertised }:
                Log.Warning(
                    "The coordinator goes by {Address:l}, which this machine cannot reach. "
                        + "Give it a --listen address that all can.",
                    advertised.ToString()
                );
                break;
            default:
                await ExplainSilenceAsync(cancellation).ConfigureAwait(false);
                break;
        }
    }

    private async Task ExplainSilenceAsync(CancellationToken cancellation)
    {
        var (answer, _) = await Probe.ProbeAsync(Join, tryTls: true, cancellation).ConfigureAwait(false);
        if (answer == EndpointProbe.Answer.OtherKey && Security.Key is null)
        {
            throw new RunFailedException(
                $"Refused: the coordinator at {Join} requires a key. Pass its key file with --key."
            );
        }

        // If nothing listens there any more, the job has only ended before this worker got in.
        if (answer != EndpointProbe.Answer.Nobody)
        {
            Log.Warning(
                "{Coordinator:l} did not let this worker in. "
                    + "Check that it is the address that the coordinator printed.",
                Join.ToString()
            );
        }
    }
}
