namespace SsEa.Actors;

internal enum Role : byte
{
    Scheduler,
    Archive,
    Host,
    Coordinator,
    Partition,
}

/// <summary>Names a state machine anywhere in the cluster.</summary>
/// <param name="Host">The id of its process.</param>
/// <param name="Role">What it is.</param>
/// <param name="Epoch">The attempt that a coordinator or partition belongs to.</param>
/// <param name="Partition">A partition's number.</param>
internal readonly record struct Address(int Host, Role Role, int Epoch = 0, int Partition = 0)
{
    /// <summary>The id of the process that the user started, which holds the scheduler and the archive.</summary>
    public const int Main = 0;

    public static Address Scheduler => new(Main, Role.Scheduler);

    public static Address Archive => new(Main, Role.Archive);

    public static Address OfHost(int host) => new(host, Role.Host);

    public override string ToString() =>
        Role switch
        {
            Role.Partition => $"epoch-{Epoch}-partition-{Partition}",
            Role.Coordinator => $"epoch-{Epoch}-coordinator",
            _ => Specs.Values.Word(Role),
        };
}
