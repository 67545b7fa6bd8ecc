using System.Globalization;
using SsEa.Evolution.Vectorised;
using SsEa.Partitioning.Partitioners;
using SsEa.Problems;
using SsEa.Topologies;

namespace SsEa.Evolution;

/// <summary>About how many bytes a run needs, so that one that cannot fit is refused before any is allocated.</summary>
/// <param name="Graph">What the coordinator needs to build the graph and cut it up.</param>
/// <param name="Partitions">What the partitions need together.</param>
/// <param name="Genomes">The part of that which holds the own nodes' genomes.</param>
internal readonly record struct MemoryNeed(double Graph, double Partitions, double Genomes)
{
    public double Total => Graph + Partitions;

    public static long Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static MemoryNeed Of(RunSettings settings, int partitions)
    {
        double nodes = settings.Graph.Nodes,
            slot = (8.0 * Genome.Words(settings.Problem.Length)) + 12;
        double edges =
            settings.NeedsStoredArcs && settings.Graph is Complete ? nodes * nodes / 2 : settings.Graph.StoredEdges;
        double genomes = GenomePool.SlotsForACell * nodes * slot;

        // Ghosts and the payloads that fill them. Where it can, a partition requests them if they would be many.
        var coupling = settings.Coupling ?? Coupling.Lockstep;
        bool ignoresOrder = settings.ChosenPartitioner is RandomPartitioner or ListedPartitioner;
        double cutArcs =
            settings.Graph is Complete
                ? double.MaxValue
                : 2 * edges * (ignoresOrder ? 1 : settings.Graph.ShareOfLongEdges);
        double ghosts = coupling.IsIsolated
            ? 0
            : Math.Min(cutArcs, nodes * (settings.NeedsAllGhosts ? partitions - 1 : Math.Min(1.5, partitions - 1)));
        double delayed =
                coupling.MigrationShare * Math.Min(coupling.MessageDelay, settings.Generations) / coupling.Window,
            ledgers = settings.IsTraced ? 10 * Math.Min(cutArcs, nodes * (partitions - 1)) : 0;
        double minimising = partitions > 1 && settings.ChosenPartitioner is MultilevelPartitioner ? 150 * edges : 0;
        double arcs = 2 * edges * (settings.IsWeighted ? 20 : 8),
            tallies = 8.0 * settings.Problem.Length * partitions;
        double children =
            VectorStep.Suits(settings) && settings.Problem is IVectorProblem
                ? 0
                : Math.Min(nodes, Block.Capacity * partitions) * slot;
        double arrivals = settings.RecordArrivals ? 40 * nodes : 0;
        return new MemoryNeed(
            (24 * edges) + (12 * nodes) + arrivals + minimising,
            genomes + children + (40 * nodes) + arcs + ((2 + delayed) * ghosts * slot) + ledgers + tallies,
            genomes
        );
    }

    /// <summary>Throws an <see cref="InputException"/> unless so many bytes fit.</summary>
    public static void Require(double needed, double available, string owner, string advice)
    {
        if (needed > available)
        {
            throw new InputException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"This run needs about {needed / 1e9:0.0##} GB of memory, and {owner} only "
                        + $"{available / 1e9:0.0##} GB. {advice}."
                )
            );
        }
    }
}
