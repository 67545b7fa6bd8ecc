namespace SsEa;

/// <summary>
/// How partitions exchange their boundaries when they are studied as islands. The defaults are the paper's algorithm.
/// Any other value changes it on purpose, and makes the partitions part of the experiment.
/// </summary>
public sealed record Coupling
{
    /// <summary>The generations between two of the coordinator's decisions, if partitions never exchange.</summary>
    internal const int IsolatedWindow = 20;

    internal static Coupling Lockstep { get; } = new();

    /// <summary>
    /// The generations from one exchange to the next, or null to remove all edges between partitions.
    /// </summary>
    public int? ExchangeEvery { get; init; } = 1;

    /// <summary>The probability that each boundary genome is put in a message.</summary>
    public double MigrationShare { get; init; } = 1;

    /// <summary>The probability that each message is lost.</summary>
    public double MessageLoss { get; init; }

    /// <summary>The generations by which each message is late.</summary>
    public int MessageDelay { get; init; }

    /// <summary>Whether a node can see anything but its neighbours' previous generation.</summary>
    internal bool IsLoose => this != Lockstep;

    internal bool IsIsolated => ExchangeEvery is null;

    /// <summary>This coupling without the options of links that it does not have.</summary>
    internal Coupling InEffect => IsIsolated ? new() { ExchangeEvery = null } : this;

    /// <summary>The coordinator's decisions take effect after the generations that are multiples of this.</summary>
    internal int Window => ExchangeEvery ?? IsolatedWindow;

    /// <summary>The first generation after this one that ends a window. It may be asked of generation −1.</summary>
    internal int WindowEndAfter(int generation) => (generation + Window) / Window * Window;
}
