using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Serilog;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;
using SsEa.OwnCode;
using SsEa.Specs;

namespace SsEa.Actors.Hosting;

/// <summary>
/// One process's actor system with its standing actors: a supervisor, and in the main process also the scheduler and
/// the storage actor.
/// </summary>
internal sealed class ActorHost : IAsyncDisposable
{
    public const string SystemName = "ssea";

    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(500);

    /// <summary>
    /// An actor that is deep in a long generation, or in a fitness function that hangs, cannot be stopped.
    /// </summary>
    private static readonly TimeSpan ShutdownTimeout = TimeSpan.FromSeconds(2);

    private readonly ICancelable? _ticks;

    public ActorHost(ActorSystem system, int host, int threads, UserCode code)
    {
        System = system;
        Router = new MessageRouter(host);
        Dispatchers.RegisterComputing(system, threads);
        Router.Start(system, ActorId.SupervisorOf(host), SupervisorActor.Props(Router, code));
        if (host == ActorId.Main)
        {
            Router.Start(system, ActorId.Storage, StorageActor.Props(Router));
            var scheduler = Router.Start(system, ActorId.Scheduler, SchedulerActor.Props(Router));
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

    public MessageRouter Router { get; }

    /// <summary>On a cluster, the actor that says goodbye to the other processes.</summary>
    public IActorRef? Membership { get; set; }

    /// <summary>
    /// In a cluster, its port. Akka closes that only once all actors have stopped, which a long generation delays.
    /// </summary>
    public IDisposable? Port { get; init; }

    public static ActorSystem CreateSystem(ActorSystemSetup setup, ILogger log)
    {
        try
        {
            var system = ActorSystem.Create(SystemName, setup.And(new LogSetup(log)));
            (system.Settings.StdoutLogger as FallbackLogger)?.Target = log;
            return system;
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

    /// <summary>A system for a process that is in no cluster.</summary>
    public static ActorSystem CreateLocalSystem(AkkaSettings akka, ILogger log) =>
        CreateSystem(ActorSystemSetup.Create(BootstrapSetup.Create().WithConfig(akka.ForOneProcess)), log);

    public async ValueTask DisposeAsync()
    {
        _ticks?.Cancel();
        if (Membership is not null && !System.WhenTerminated.IsCompleted)
        {
            await Task.WhenAny(Membership.Ask(new Goodbye(Router.Host), ShutdownTimeout)).ConfigureAwait(false);
        }

        await Task.WhenAny(System.Terminate(), Task.Delay(ShutdownTimeout)).ConfigureAwait(false);
        Port?.Dispose();
    }
}
