using Akka.Actor;
using SsEa.Actors.Checkpoints;
using SsEa.Actors.Machines;
using SsEa.Actors.Scheduling;

namespace SsEa.Actors.Hosting;

/// <summary>One process's actor system with its standing actors: a host, and in the main process the scheduler and archive.</summary>
internal sealed class Station : IAsyncDisposable
{
    public const string SystemName = "ssea";

    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(500);

    /// <summary>An actor that is deep in a long generation, or in a fitness function that hangs, cannot be stopped.</summary>
    private static readonly TimeSpan ShutdownPatience = TimeSpan.FromSeconds(2);

    private readonly ICancelable? _ticks;

    public Station(ActorSystem system, int host, int threads)
    {
        (System, Office) = (system, new PostOffice(host));
        Dispatchers.RegisterComputing(system, threads);
        MachineActor.Start(system, Office, Address.OfHost(host), Dispatchers.Control, post => new Host(post));
        if (host == Address.Main)
        {
            MachineActor.Start(system, Office, Address.Archive, Dispatchers.Control, post => new Archive(post));
            var scheduler = MachineActor.Start(system, Office, Address.Scheduler, Dispatchers.Control, post => new Scheduler(post));
            _ticks = system.Scheduler.ScheduleTellRepeatedlyCancelable(TickInterval, TickInterval, scheduler, new Tick(), ActorRefs.NoSender);
        }
    }

    public ActorSystem System { get; }

    public PostOffice Office { get; }

    public async ValueTask DisposeAsync()
    {
        _ticks?.Cancel();
        await Task.WhenAny(System.Terminate(), Task.Delay(ShutdownPatience)).ConfigureAwait(false);
    }
}
