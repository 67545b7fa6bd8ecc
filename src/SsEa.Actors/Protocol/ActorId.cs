namespace SsEa.Actors.Protocol;

internal enum Role : byte
{
    Scheduler,
    Storage,
    Supervisor,
    Coordinator,
    Partition,
    CodeCheck,
}

/// <summary>Names an actor anywhere in the cluster.</summary>
/// <param name="Host">The id of its process, which is 0 for the main process.</param>
/// <param name="Role">What it is.</param>
/// <param name="Epoch">The attempt that a coordinator or partition belongs to.</param>
/// <param name="Partition">A partition's number.</param>
internal readonly record struct ActorId(int Host, Role Role, int Epoch = 0, int Partition = 0)
{
    /// <summary>The id of the process that the user started, which holds the scheduler and the storage actor.</summary>
    public const int Main = 0;

    public static ActorId Scheduler => new(Main, Role.Scheduler);

    public static ActorId Storage => new(Main, Role.Storage);

    public static ActorId SupervisorOf(int host) => new(host, Role.Supervisor);

    public static ActorId CodeCheckOf(int host, int epoch) => new(host, Role.CodeCheck, epoch);

    public override string ToString() =>
        Role switch
        {
            Role.Partition => $"epoch-{Epoch}-partition-{Partition}",
            Role.Coordinator => $"epoch-{Epoch}-coordinator",
            Role.CodeCheck => $"epoch-{Epoch}-code-check",
            _ => Specs.Values.Word(Role),
        };
}
