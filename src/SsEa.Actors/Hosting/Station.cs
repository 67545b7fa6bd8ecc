using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using SsEa.Actors.Checkpoints;
using SsEa.Actors.Machines;
using SsEa.Actors.Scheduling;
using SsEa.Actors.Wire;
using SsEa.Problems.Foreign;
using SsEa.Specs;

namespace SsEa.Actors.Hosting;

/// <summary>
/// One process's actor system with its standing actors: a host, and in the main process the scheduler and archive.
/// </summary>
internal sealed class Station : IAsyncDisposable
{
    public const string SystemName = "ssea";

    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(500);

    /// <summary>
    /// An actor that is deep in a long generation, or in a fitness function that hangs, cannot be stopped.
    /// </summary>
    private static readonly TimeSpan ShutdownPatience = TimeSpan.FromSeconds(2);

    private readonly ICancelable? _ticks;

    public Station(ActorSystem system, int host, int threads, UserCode code)
    {
        (System, Office) = (system, new PostOffice(host));
        Dispatchers.RegisterComputing(system, threads);
        MachineActor.Start(system, Office, Address.OfHost(host), Dispatchers.Control, post => new Host(post, code));
        if (host == Address.Main)
        {
            MachineActor.Start(system, Office, Address.Archive, Dispatchers.Control, post => new Archive(post));
            var scheduler = MachineActor.Start(
                system,
                Office,
                Address.Scheduler,
                Dispatchers.Control,
                post => new Scheduler(post)
            );
            _ticks = system.Scheduler.ScheduleTellRepeatedlyCancelable(
                TickInterval,
                TickInterval,
                scheduler,
                new Tick(),
                ActorRefs.NoSender
            );
        }
    }

    public ActorSystem System { get; }

    public PostOffice Office { get; }

    /// <summary>On a cluster, the actor that says goodbye to the other processes.</summary>
    public IActorRef? Membership { get; set; }

    public static ActorSystem CreateSystem(ActorSystemSetup setup)
    {
        try
        {
            return ActorSystem.Create(SystemName, setup);
        }
        catch (Exception error)
            when (error.GetBaseException()
                    is ConfigurationException
                        or FormatException
                        or ArgumentException
                        or OverflowException
            )
        {
            throw new InputException(
                $"Akka cannot start with these settings: {Spelling.OneLine(error.GetBaseException().Message)}",
                error
            );
        }
    }

    public async ValueTask DisposeAsync()
    {
        _ticks?.Cancel();
        if (Membership is not null && !System.WhenTerminated.IsCompleted)
        {
            await Task.WhenAny(Membership.Ask(new Goodbye(Office.Host), ShutdownPatience)).ConfigureAwait(false);
        }

        await Task.WhenAny(System.Terminate(), Task.Delay(ShutdownPatience)).ConfigureAwait(false);
    }
}
