using SsEa.Evolution.Vectorised;
using SsEa.Graphs;
using SsEa.Operators.Migrations;
using SsEa.Operators.Mutations;
using SsEa.Operators.Selections;
using SsEa.Partitioning.Partitioners;
using SsEa.Problems;
using SsEa.Problems.Genomes;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Topologies;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>About how many bytes a run needs, so that one that cannot fit is refused before any is allocated.</summary>
/// <param name="Graph">What the coordinator needs to build the graph, cut it up, and keep the measures.</param>
/// <param name="Partitions">What the partitions need together.</param>
/// <param name="Genomes">The part of that which holds the own nodes' genomes.</param>
/// <param name="InTransit">What the partitions need besides if their messages cross a network.</param>
/// <param name="InCheckpoint">
/// What the main process needs then: a checkpoint brings the ghosts of islands all at once.
/// </param>
internal readonly record struct MemoryNeed(
    double Graph,
    double Partitions,
    double Genomes,
    double InTransit,
    double InCheckpoint
)
{
    /// <summary>What to say if memory runs out although the estimate fitted.</summary>
    public const string RanOut =
        "The memory ran out. Use fewer nodes, edges, bits or partitions, or a smaller problem. "
        + "Or give the process more memory, or cut the run across more workers.";

    /// <summary>For Akka, the buffers of files and links, and the garbage that is not collected yet.</summary>
    private const double ProcessBytes = 32e6;

    /// <summary>The collector and the system need a share for themselves.</summary>
    private const double Headroom = 1.1;

    public double Total => Graph + Partitions;

    public static long Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Where islands differ, all are taken to be like the one that needs most.</summary>
    public static MemoryNeed Of(RunSettings settings, int partitions) =>
        settings.Variants.Select(island => OfAlike(island, partitions)).MaxBy(need => need.Total);

    /// <summary>
    /// The most genomes that a partition holds at once. Those in its cells may all differ, and they stay while it
    /// breeds or takes in new ghosts. Only the children that differ from their parents are stored.
    /// </summary>
    public static double Slots(RunSettings settings, double nodes, double ghosts)
    {
        // By Hoeffding's inequality, chance adds more than this in fewer than one of 10^13 generations.
        double luck = 4 * Math.Sqrt(nodes);
        double children = OnlyFlips(settings) ? Math.Min(nodes, (ShareOfMutants(settings) * nodes) + luck) : nodes;
        return nodes + ghosts + Math.Max(children, ghosts) + 1;
    }

    /// <summary>What a process must have for so many bytes of runs to fit.</summary>
    public static double WithHeadroom(double bytes) => (Headroom * bytes) + ProcessBytes;

    public static string Gigabytes(double bytes) => Values.Invariant($"{bytes / 1e9:0.0##} GB");

    /// <summary>Throws an <see cref="InputException"/> unless this process has room for so many bytes.</summary>
    public static void RequireHere(double bytes, string advice)
    {
        if (WithHeadroom(bytes) > Available)
        {
            throw new InputException(
                $"This run needs about {Gigabytes(WithHeadroom(bytes))} of memory, "
                    + $"and this process can have only {Gigabytes(Available)}. {advice}."
            );
        }
    }

    private static MemoryNeed OfAlike(RunSettings settings, int partitions)
    {
        double nodes = settings.Graph.Nodes;
        double edges =
            settings.NeedsStoredArcs && settings.Graph is Complete ? nodes * nodes / 2 : settings.Graph.StoredEdges;
        double genome = 8.0 * settings.Genomes.Words;
        double slot = genome + 12;
        var (ghosts, sent, exported) = Border(settings, edges, partitions);

        // The payloads of two exchanges can wait at once.
        var coupling = settings.Coupling ?? Coupling.Lockstep;
        double delayed =
            coupling.MigrationShare * Math.Min(coupling.MessageDelay, settings.LastGeneration) / coupling.Window;
        delayed += coupling.IsBarrierFree ? ExchangesInAnInbox(settings, partitions, sent * slot) : 0;
        double payloads = (2 + delayed) * sent * slot;

        double stored = coupling.IsLoose ? 2 * (ghosts + (delayed * sent)) * slot : 0;

        double slots = Slots(settings, nodes, ghosts);
        double cells = (32 * nodes) + (32 * ghosts) + (settings.IsSequential ? (28 * nodes) + (16 * ghosts) : 0);
        double start = 2 * Math.Min(settings.Start?.Bytes ?? 0, nodes * slot);
        double arcs =
            (16 * edges)
            + (settings.SelectsSelf && edges > 0 ? (16 * edges) + (20 * nodes) : 0)
            + (settings.IsWeighted ? Weights(settings.Graph) : 0)
            + (PicksBestByRows(settings) ? (Weights(settings.Graph) / 2) + (8 * nodes) : 0)
            + (settings.Graph.HasWeights ? 16 * edges : 0);
        double trace = (settings.IsTraced ? 10 * exported : 0) + (settings.TracesAncestry ? Births(settings) : 0);
        double buffers = Buffers(settings, partitions, genome);

        var named = settings.Problem as INamedProblem;
        double problem = (named?.Bytes ?? 0) + (named is { HasManyValues: false } ? 0 : 100 * slots);

        // A run that may stop early is given the benefit of the doubt, as its limit is often far off.
        double history =
            settings.Stall is null && (settings.Stop == StopRule.Never || settings.Optimum is null)
                ? (200.0 + (((settings.KeepsIslands ? 100.0 : 0) + (settings.IsBarrierFree ? 30 : 0)) * partitions))
                    * settings.LastGeneration
                : 0;
        double minimising = partitions > 1 && settings.ChosenPartitioner is MultilevelPartitioner ? 150 * edges : 0;
        double arrivals = settings.RecordArrivals ? 40 * nodes : 0;
        return new MemoryNeed(
            (24 * edges)
                + (12 * nodes)
                + (settings.Graph.HasWeights ? 16 * edges : 0)
                + arrivals
                + history
                + minimising
                + (settings.Start?.Bytes ?? 0)
                + start,
            (slots * slot) + cells + arcs + payloads + trace + buffers + problem + start,
            Slots(settings, nodes, ghosts: 0) * slot,
            Math.Max(2 * sent * slot, stored) + (8 * edges) + (8 * nodes),
            stored
        );
    }

    /// <summary>Without a barrier, how many exchanges' payloads can wait to be taken in.</summary>
    private static double ExchangesInAnInbox(RunSettings settings, int partitions, double bytesOfOne)
    {
        int lag = settings.Coupling!.MaxLag!.Value;
        double ofFullWindows = (double)partitions * (partitions - 1) * Limits.WaitingBytes / Math.Max(1, bytesOfOne);
        double most =
            lag == Coupling.AnyLag ? Math.Min(Limits.WaitingMessages, ofFullWindows) : 2.0 * lag / settings.Window;
        return Math.Min(most, settings.LastGeneration / settings.Window);
    }

    private static bool PicksBestByRows(RunSettings settings) =>
        settings.SelectionSpec.StartsWith(BestSelection.Kind.Name, StringComparison.Ordinal)
        && settings.Graph is not Complete
        && !settings.IsSequential;

    private static bool OnlyFlips(RunSettings settings) =>
        !settings.Crosses && settings.MutationInEffect == FlipMutation.Kind.Name && !settings.IsSequential;

    /// <summary>The probability that mutation flips any bit of a genome.</summary>
    private static double ShareOfMutants(RunSettings settings)
    {
        double rate = settings.MutationRateInEffect;
        return rate * settings.Problem.Length > 10 || rate >= 1
            ? 1
            : 1 - PortableMath.Pow(1 - rate, settings.Problem.Length);
    }

    /// <summary>
    /// Over all partitions: the cells for ghosts, the genomes that cross in an exchange, and those that could.
    /// </summary>
    private static (double Ghosts, double Sent, double Exported) Border(
        RunSettings settings,
        double edges,
        int partitions
    )
    {
        if (partitions == 1 || settings.Coupling is { IsIsolated: true })
        {
            return (0, 0, 0);
        }

        double nodes = settings.Graph.Nodes;
        if (settings.Coupling?.TopologyInEffect is { } topology)
        {
            double emigrants = Math.Min(ClassicMigration.CountIn(settings.Coupling.MigrationSpec), nodes / partitions);
            return (0, emigrants * topology.LinksAmong(partitions).Sum(links => links.Receivers.Length), 0);
        }

        bool ignoresOrder = settings.ChosenPartitioner is RandomPartitioner or ListedPartitioner;
        double shareCut = (ignoresOrder ? 1 : settings.Graph.ShareOfLongEdges) * (partitions - 1) / partitions;
        double beside = partitions * settings.Graph.NodesBesideARun;
        double cutArcs = settings.Graph is Complete ? double.MaxValue : (2 * edges * shareCut) + beside;
        double exported = Math.Min(cutArcs, nodes * (partitions - 1));

        // Where it can, a partition requests only the ghosts that its nodes will pick.
        return settings.NeedsAllGhosts
            ? (exported, exported, exported)
            : (Math.Min(exported, nodes), Math.Min(nodes, (shareCut * nodes) + beside), exported);
    }

    /// <summary>Each node's row of <see cref="EdgeWeights"/> is as long as the longest in its vector.</summary>
    private static double Weights(GraphSource graph) =>
        8.0 * graph.Nodes * (1 + (graph is Complete ? graph.Nodes : graph.HighestDegreeAmong(Lanes.Count)));

    /// <summary>Those of a batch wait for its end, and those of one generation are in several lists besides.</summary>
    private static double Births(RunSettings settings)
    {
        double nodes = settings.Graph.Nodes;
        return (70 * Math.Max(nodes, Math.Min(Limits.BirthsInABatch, nodes * settings.LastGeneration))) + (165 * nodes);
    }

    /// <summary>
    /// Each partition's counts by fitness and by ones, its working columns, and the children of a batch.
    /// </summary>
    private static double Buffers(RunSettings settings, int partitions, double genome)
    {
        double AtMost(int each) => Math.Min(settings.Graph.Nodes, (double)partitions * each);

        double counts = partitions * ((24.0 * settings.Problem.Length) + 16_000);
        double columns = AtMost(Block.Capacity) * (settings.IsSequential ? 150 : 40);

        // A crossover can draw as many bits as a genome has, and keeps them in several forms.
        int batch = ChildBatch.CapacityFor(settings.Genomes.Words, settings.Problem is IRemoteProblem);
        double children = AtMost(batch) * (genome + 32) * (settings.Crosses ? 4 : 1);

        int threads = Math.Min(partitions, Environment.ProcessorCount);
        double mutations =
            settings.Genomes is Permutations ? 1 : settings.MutationRateInEffect * settings.Problem.Length;
        return counts + columns + children + (threads * 16 * Lanes.Padding * mutations);
    }
}
