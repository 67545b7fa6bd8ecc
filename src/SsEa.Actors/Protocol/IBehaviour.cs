namespace SsEa.Actors.Protocol;

/// <summary>
/// The behaviour of one actor, as a plain state machine. It acts on the world only through its <see cref="IBehaviourContext"/>,
/// so a test can drive the whole protocol without threads, sockets or a clock.
/// </summary>
internal interface IBehaviour
{
    void Receive(IMessage message);
}

/// <summary>What a machine can do besides changing its own state.</summary>
internal interface IBehaviourContext
{
    TimeProvider Clock { get; }

    /// <summary>
    /// Delivers a message once, and in order with the sender's others to that address, unless the receiver has
    /// stopped or its process is lost.
    /// </summary>
    void Send(ActorId to, IMessage message);

    /// <summary>Starts a machine on one of this process's computing threads.</summary>
    void Start(ActorId address, int thread, Func<IBehaviourContext, IBehaviour> create);

    /// <summary>Stops this machine.</summary>
    void Stop();

    /// <summary>Stops the machines of an attempt that this one started.</summary>
    void StopAll(int epoch);
}
