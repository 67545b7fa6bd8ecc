using System.Runtime.CompilerServices;
using SsEa.Measures;
using SsEa.Schedules;

namespace SsEa.Tracing;

/// <summary>What became of a message.</summary>
internal enum Fate
{
    Delivered,
    Lost,

    /// <summary>It is delayed, and was not due yet.</summary>
    Pending,
}

/// <summary>One partition's message to another, after a generation.</summary>
/// <param name="Generation">The generation whose genomes it holds.</param>
/// <param name="From">The sender.</param>
/// <param name="To">The receiver.</param>
/// <param name="Genomes">How many it holds.</param>
/// <param name="BestFitness">Their highest score, or NaN if there are none.</param>
/// <param name="Optima">How many of them are optimal.</param>
/// <param name="Fate">Whether it arrived.</param>
/// <param name="Adopted">How many of them were the source of a <see cref="Birth"/>.</param>
internal record struct BoundaryMessage(
    int Generation,
    int From,
    int To,
    int Genomes,
    double BestFitness,
    int Optima,
    Fate Fate,
    int Adopted
)
{
    /// <inheritdoc cref="Birth.Step"/>
    public int Step { get; init; } = Generation;
}

/// <summary>A node's change of genome. An accepted child that equals what the node holds is none.</summary>
/// <param name="Generation">The first generation in which the node holds it.</param>
/// <param name="Node">The node.</param>
/// <param name="Source">
/// The neighbour that it selected, the node that an immigrant is a copy of, or −1 in generation 0.
/// </param>
/// <param name="Seen">The generation of the source that it saw. Across a border, that names the message.</param>
/// <param name="Kind">How the genome differs from the source's.</param>
/// <param name="Flips">The genes that mutated.</param>
/// <param name="Fitness">The genome's score.</param>
internal readonly record struct Birth(
    int Generation,
    int Node,
    int Source,
    int Seen,
    ArrivalKind Kind,
    int Flips,
    double Fitness
)
{
    /// <summary>Immigrants take their places before any update of their generation.</summary>
    public const int TurnOfImmigrants = -1;

    /// <inheritdoc cref="Loss.Turn"/>
    public int Turn { get; init; }

    /// <summary>
    /// Its place in time. Under a barrier that is its generation. Without one, a generation has many steps.
    /// </summary>
    public int Step { get; init; } = Generation;

    /// <summary>The step of the source that it saw.</summary>
    public int SeenStep { get; init; } = Seen;

    /// <summary>Orders it among other births and losses. What it came from is always earlier.</summary>
    public (int Step, int Turn) Time => (Step, Turn);

    /// <summary>The last time whose changes to the source it saw.</summary>
    public (int Step, int Turn) SeenTime => (SeenStep, SeenStep == Step ? Turn - 1 : int.MaxValue);

    /// <summary>Whether it is its source's genome, unchanged.</summary>
    public bool IsCopy => Kind is ArrivalKind.Cloning or ArrivalKind.Migration;
}

/// <summary>
/// A node's change from an optimal genome to one that is not, or from a best genome to one of another fitness.
/// </summary>
/// <param name="Generation">The generation in which it changed.</param>
/// <param name="Node">The node.</param>
/// <param name="Fitness">The score that it had.</param>
/// <param name="Turn">
/// Where updates are made in place, how many of its partition's came before in that generation. Otherwise 0, but for
/// <see cref="Birth.TurnOfImmigrants"/>.
/// </param>
internal readonly record struct Loss(int Generation, int Node, double Fitness, int Turn)
{
    /// <inheritdoc cref="Birth.Step"/>
    public int Step { get; init; } = Generation;

    /// <inheritdoc cref="Birth.Time"/>
    public (int Step, int Turn) Time => (Step, Turn);
}

/// <summary>The birth of a genome that is as fit as the best so far.</summary>
internal readonly record struct BestBirth(Birth Birth, UInt128 Hash);

/// <summary>The birth of an optimum.</summary>
/// <param name="Birth">Where it came from.</param>
/// <param name="Hash">Which it is.</param>
/// <param name="IsFirst">Whether the node held no optimum before.</param>
internal readonly record struct OptimalBirth(Birth Birth, UInt128 Hash, bool IsFirst)
{
    /// <summary>Its place in the run's list of optima, or −1 if the list was full. The coordinator knows it.</summary>
    public int Optimum { get; init; }

    /// <summary>The node's distance from N0, or −1 if there is no path. The coordinator knows it.</summary>
    public int Distance { get; init; }
}

/// <summary>
/// A partition's fitnesses for pictures: a shade for each node in the order of their ids, from 0 at the lowest fitness
/// to 255 at the highest. Infeasible nodes count as the worst, and if there are no others both ends are NaN.
/// </summary>
internal sealed record Snapshot(int Generation, int Partition, double Lowest, double Highest, byte[] Shades)
{
    /// <summary>After this many snapshots their spacing doubles, and again after each half as many more.</summary>
    private const int EvenSnapshots = 256;

    /// <summary>
    /// Larger graphs and longer runs have fewer snapshots, so that these stay a small part of the trace.
    /// </summary>
    public static bool IsDue(int nodes, int generation)
    {
        int spacing = nodes switch
        {
            <= 2_500 => 1,
            <= 20_000 => 4,
            _ => 16,
        };
        int doublings = int.Log2(Math.Max(1, 2 * generation / (spacing * EvenSnapshots)));
        return generation % (spacing << doublings) == 0;
    }

    /// <summary>The snapshot of the negated fitnesses.</summary>
    public Snapshot Negated() =>
        this with
        {
            Lowest = -Highest + 0.0,
            Highest = -Lowest + 0.0,
            Shades = Array.ConvertAll(Shades, shade => (byte)~shade),
        };
}

/// <summary>A <see cref="Schedules.Step"/>, with one of the messages that it took in.</summary>
internal readonly record struct ScheduleEntry(int Step, int Generation, int Island, int IslandGeneration, Intake Taken)
{
    /// <summary>A step that took in nothing has one entry, with this in the place of a message.</summary>
    public static Intake Nothing => new(-1, -1);

    public static ScheduleEntry[] Of(Step step) =>
        Array.ConvertAll(step.Taken.Length > 0 ? step.Taken : [Nothing], taken => new ScheduleEntry(
            step.Number,
            step.Generation,
            step.Island,
            step.IslandGeneration,
            taken
        ));
}

/// <summary>A part of a run's trace.</summary>
/// <param name="Messages">The messages whose genomes can no longer be adopted.</param>
/// <param name="Optima">The births of optima.</param>
/// <param name="Births">All births, if ancestry is traced.</param>
/// <param name="Snapshots">The snapshots that were due.</param>
internal sealed record TracePiece(
    BoundaryMessage[] Messages,
    OptimalBirth[] Optima,
    Birth[] Births,
    Snapshot[] Snapshots
)
{
    /// <summary>The births of the best genomes, if the trace follows them.</summary>
    public BestBirth[] Bests { get; init; } = [];

    /// <summary>The losses of what the trace follows.</summary>
    public Loss[] Losses { get; init; } = [];

    /// <summary>The steps, if there is no barrier. The coordinator knows them.</summary>
    public ScheduleEntry[] Steps { get; init; } = [];

    public long Bytes =>
        ((long)Steps.Length * Unsafe.SizeOf<ScheduleEntry>())
        + ((long)Bests.Length * Unsafe.SizeOf<BestBirth>())
        + ((long)Losses.Length * Unsafe.SizeOf<Loss>())
        + ((long)Messages.Length * Unsafe.SizeOf<BoundaryMessage>())
        + ((long)Optima.Length * Unsafe.SizeOf<OptimalBirth>())
        + ((long)Births.Length * Unsafe.SizeOf<Birth>())
        + (Snapshots.Length == 0 ? 0 : Snapshots.Sum(snapshot => (long)snapshot.Shades.Length));
}
