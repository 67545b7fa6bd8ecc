using SsEa.Operators.Migrations;
using SsEa.Partitioning;
using SsEa.Settings;

namespace SsEa;

/// <summary>
/// How partitions exchange their boundaries when they are studied as islands. The defaults are the paper's algorithm.
/// Any other value changes it on purpose, and makes the partitions part of the experiment.
/// </summary>
public sealed record Coupling
{
    /// <summary>The generations between two of the coordinator's decisions, if partitions never exchange.</summary>
    internal const int IsolatedWindow = 20;

    /// <summary>The <see cref="MaxLag"/> of islands that never wait for each other.</summary>
    internal const int AnyLag = int.MaxValue;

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

    /// <summary>The policy by which individuals travel, in the place of the edges between partitions.</summary>
    internal string MigrationSpec { get; init; } = ClassicMigration.None.Name;

    /// <summary>Null for the default.</summary>
    internal MigrationTopology? Topology { get; init; }

    internal IslandSpeeds Speeds { get; init; } = IslandSpeeds.Full;

    /// <summary>By how many generations an island may be ahead of its neighbours, or null if nobody asked.</summary>
    internal int? MaxLag { get; init; }

    /// <summary>Whether a generation can be anything but the paper's.</summary>
    internal bool IsLoose =>
        ExchangeEvery != 1
        || MigrationShare != 1
        || MessageLoss != 0
        || MessageDelay != 0
        || Migrates
        || HasSlowIslands
        || IsBarrierFree;

    internal bool IsIsolated => ExchangeEvery is null;

    internal bool Migrates => !IsIsolated && MigrationSpec != ClassicMigration.None.Name;

    /// <summary>Whether the edges between partitions are removed.</summary>
    internal bool CutsEdges => IsIsolated || Migrates;

    internal bool HasSlowIslands => Speeds != IslandSpeeds.Full;

    /// <summary>
    /// Whether islands breed at their own pace. Without any lag they are in lockstep, and keep the barrier.
    /// </summary>
    internal bool IsBarrierFree => !IsIsolated && MaxLag > 0;

    /// <summary>Null without migration.</summary>
    internal MigrationTopology? TopologyInEffect => Migrates ? Topology ?? MigrationTopology.Ring : null;

    /// <summary>This coupling without the options of links that it does not have.</summary>
    internal Coupling InEffect =>
        IsIsolated ? new() { ExchangeEvery = null, Speeds = Speeds }
        : Migrates ? this with { MigrationShare = 1 }
        : this with { Topology = null };

    /// <summary>Why it has an option that is not <see cref="InEffect"/>, if it has one.</summary>
    internal string? IdleOption =>
        this == InEffect ? null
        : IsIsolated ? "With --exchange-every never there are no messages to thin out, lose, delay or wait for."
        : Migrates ? "--migration leaves no boundaries for --migration-share. Give the policy a count instead."
        : "--migration-topology needs --migration, such as --migration best.";

    /// <summary>The coordinator's decisions take effect after the generations that are multiples of this.</summary>
    internal int Window => ExchangeEvery ?? IsolatedWindow;

    /// <summary>The first generation after this one that ends a window. It may be asked of generation −1.</summary>
    internal int WindowEndAfter(int generation) => (generation + Window) / Window * Window;

    internal bool EndsWindow(int generation) => generation % Window == 0;
}
