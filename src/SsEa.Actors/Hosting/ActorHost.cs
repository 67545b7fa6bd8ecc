using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using SsEa.Actors.Checkpoints;
using SsEa.Actors.Protocol;
using SsEa.Actors.Runs;
using SsEa.Actors.Scheduling;
using SsEa.Actors.Wire;
using SsEa.Problems.External;
using SsEa.Specs;

namespace SsEa.Actors.Hosting;

/// <summary>
/// One process's actor system with its standing actors: a host, and in the main process the scheduler and storage.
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
        BehaviourActor.Start(
            system,
            Router,
            ActorId.SupervisorOf(host),
            Dispatchers.Control,
            context => new SupervisorBehaviour(context, code)
        );
        if (host == ActorId.Main)
        {
            BehaviourActor.Start(system, Router, ActorId.Storage, Dispatchers.Control, context => new StorageBehaviour(
                context
            ));
            var scheduler = BehaviourActor.Start(
                system,
                Router,
                ActorId.Scheduler,
                Dispatchers.Control,
                context => new SchedulerBehaviour(context)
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

    public MessageRouter Router { get; }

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
            await Task.WhenAny(Membership.Ask(new Goodbye(Router.Host), ShutdownTimeout)).ConfigureAwait(false);
        }

        await Task.WhenAny(System.Terminate(), Task.Delay(ShutdownTimeout)).ConfigureAwait(false);
    }
}
