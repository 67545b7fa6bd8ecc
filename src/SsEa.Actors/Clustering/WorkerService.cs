using System.Net;
using Akka.Actor;
using Serilog;
using SsEa.Actors.Connections;
using SsEa.Actors.Hosting;
using SsEa.Actors.Scheduling;
using SsEa.Actors.Wire;
using SsEa.Problems.Foreign;

namespace SsEa.Actors.Clustering;

/// <summary>
/// A worker process: it waits for a coordinator, serves it, and waits for the next. A member that has left a cluster
/// cannot rejoin, so each time gets a new actor system, and with it a new id.
/// </summary>
/// <param name="Join">Where the coordinator listens.</param>
/// <param name="Name">What the coordinator calls this worker.</param>
/// <param name="Threads">How many threads compute.</param>
internal sealed record WorkerService(IPEndPoint Join, string Name, int Threads)
{
    private static readonly TimeSpan RingInterval = TimeSpan.FromMilliseconds(300);

    /// <summary>
    /// Where other workers reach this one. By default any port, on the address that leads to the coordinator.
    /// </summary>
    public IPEndPoint? Listen { get; init; }

    public Security Security { get; init; } = new();

    public AkkaSettings Akka { get; init; } = AkkaSettings.Defaults;

    public UserCode Code { get; init; } = UserCode.None;

    /// <summary>The bytes that it may use.</summary>
    public long Memory { get; init; } = MemoryNeed.Available;

    public string Version { get; init; } = ClusterNode.Version;

    /// <summary>Serves until it is cancelled, or is refused with a <see cref="RunFailedException"/>.</summary>
    public async Task ServeAsync(CancellationToken cancellation)
    {
        Security.Permit(Join);
        Security.Permit(Listen ?? Join);
        Rehearsal.StartOnce();
        while (true)
        {
            Log.Information("Waiting for a coordinator at {Coordinator:l}.", Join.ToString());
            var discharge = await ServeOneAsync(
                    Join,
                    await AwaitCoordinatorAsync(cancellation).ConfigureAwait(false),
                    cancellation
                )
                .ConfigureAwait(false);
            if (discharge is Discharge.Redirected { To: var advertised })
            {
                // This worker's own address depends on the way to the coordinator, so it starts again.
                Security.Permit(advertised);
                var (_, from) = await Doorbell
                    .RingAsync(advertised, tryTls: false, null, cancellation)
                    .ConfigureAwait(false);
                discharge = from is null
                    ? discharge
                    : await ServeOneAsync(advertised, from, cancellation).ConfigureAwait(false);
            }

            Code.Forget();
            await ExplainAsync(discharge, cancellation).ConfigureAwait(false);

            // The last run's genomes would otherwise stay in memory for as long as this worker is idle.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            await Task.Delay(RingInterval, cancellation).ConfigureAwait(false);
        }
    }

    private async Task<IPAddress> AwaitCoordinatorAsync(CancellationToken cancellation)
    {
        for (bool hasWarned = false; ; await Task.Delay(RingInterval, cancellation).ConfigureAwait(false))
        {
            var (answer, from) = await Doorbell
                .RingAsync(Join, tryTls: Security.Key is not null, Security.Key, cancellation)
                .ConfigureAwait(false);
            switch (answer)
            {
                case Doorbell.Answer.OtherKey:
                    throw new RunFailedException(
                        $"Refused: the coordinator at {Join} has another key. Copy its key file to this machine."
                    );
                case Doorbell.Answer.Plain when Security.Key is null:
                case Doorbell.Answer.SameKey:
                    return from!;
                case Doorbell.Answer.Plain when !hasWarned:
                    Log.Warning(
                        "{Coordinator:l} does not answer with TLS. Give the coordinator the same --key.",
                        Join.ToString()
                    );
                    hasWarned = true;
                    break;
            }
        }
    }

    private async Task<Discharge> ServeOneAsync(IPEndPoint main, IPAddress from, CancellationToken cancellation)
    {
        var station = ClusterNode.Start(
            Listen ?? new IPEndPoint(from, 0),
            Security,
            Akka,
            isMain: false,
            Threads,
            Code
        );
        var discharge = new TaskCompletionSource<Discharge>(TaskCreationOptions.RunContinuationsAsynchronously);
        await using (station.ConfigureAwait(false))
        {
            var hello = new Hello(Version, new Worker(station.Office.Host, Name, Threads, Memory));
            station.Membership = station.System.ActorOf(
                Props.Create(() => new Enlistment(main, hello, discharge)),
                ClusterNode.Membership
            );
            station.System.RegisterOnTermination(() => discharge.TrySetResult(new Discharge.CutOff()));
            await discharge.Task.WaitAsync(cancellation).ConfigureAwait(false);
        }

        // A generation that is under way holds the port and the memory until it ends.
        await station.System.WhenTerminated.WaitAsync(cancellation).ConfigureAwait(false);
        return await discharge.Task.ConfigureAwait(false);
    }

    private async Task ExplainAsync(Discharge discharge, CancellationToken cancellation)
    {
        switch (discharge)
        {
            case Discharge.JobOver:
                Log.Information("The job is over.");
                break;
            case Discharge.CutOff:
                Log.Warning("Lost touch with the coordinator.");
                break;
            case Discharge.Redirected { To: var advertised }:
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
        var (answer, _) = await Doorbell
            .RingAsync(Join, tryTls: true, Security.Key, cancellation)
            .ConfigureAwait(false);
        if (answer == Doorbell.Answer.OtherKey && Security.Key is null)
        {
            throw new RunFailedException(
                $"Refused: the coordinator at {Join} requires a key. Pass its key file with --key."
            );
        }

        Log.Warning(
            "{Coordinator:l} did not let this worker in. Check that it is the address that the coordinator printed.",
            Join.ToString()
        );
    }
}
