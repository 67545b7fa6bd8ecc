using Serilog;

namespace SsEa.Actors.Protocol;

/// <summary>
/// What one actor does, as a plain state machine. It acts on the world only through its context, so a test can drive
/// the whole protocol without threads, sockets or a clock. It catches nothing: a failure goes to its supervisor.
/// </summary>
internal interface IBehaviour
{
    /// <summary>
    /// Returns false for a message that it does not know. One that is only late or repeated is known.
    /// </summary>
    bool Receive(IMessage message);
}

/// <summary>A behaviour that outlives a failure. Its actor is restarted around it.</summary>
internal interface IRecoverableBehaviour : IBehaviour
{
    /// <summary>Gives up the work that failed. It comes before any further message.</summary>
    void Recover(Exception cause, IMessage? message);
}

/// <summary>What a behaviour can do besides changing its own state.</summary>
internal interface IBehaviourContext
{
    TimeProvider Clock { get; }

    ILogger Log { get; }

    /// <summary>
    /// Delivers a message once, and in order with the sender's others to that actor, unless the receiver has stopped or
    /// its process is lost.
    /// </summary>
    void Send(ActorId to, IMessage message);

    /// <summary>
    /// Sends a message once the other actors of this thread have had their turn, if they are waiting for one.
    /// </summary>
    void SendAfterOthers(ActorId to, IMessage message) => Send(to, message);

    /// <summary>Stops this actor, whose work is done.</summary>
    void Stop();
}

internal static class BehaviourContexts
{
    public static void TellPartitions(this IBehaviourContext context, StartRun run, IMessage message)
    {
        for (int partition = 0; partition < run.Placement.Partitions.Length; partition++)
        {
            context.Send(run.Placement.PartitionAt(run.Epoch, partition), message);
        }
    }
}

/// <summary>What the supervisor can do besides. The actors that it starts are its children.</summary>
internal interface ISupervisorContext : IBehaviourContext
{
    /// <summary>Returns the new actor's id.</summary>
    ActorId StartCodeCheck(int epoch);

    void StartCoordinator(StartRun start);

    void StartPartition(int epoch, int partition, Placement placement);

    /// <summary>Stops the actors of an attempt in this process.</summary>
    void StopAll(int epoch);
}
