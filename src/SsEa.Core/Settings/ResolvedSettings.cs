using SsEa.Graphs;
using SsEa.Partitioning;
using SsEa.Problems;
using SsEa.Randomness;

namespace SsEa.Settings;

/// <summary>The settings of one run as a partition needs them: resolved, and without the graph.</summary>
internal sealed record ResolvedSettings
{
    public required IProblem Problem { get; init; }

    public required ulong Seed { get; init; }

    public required int Run { get; init; }

    /// <summary>The size of the whole graph.</summary>
    public required int Nodes { get; init; }

    public required double MutationRate { get; init; }

    /// <summary>The fitness from which a genome is optimal; infinite if none is known.</summary>
    public required double Optimum { get; init; }

    public required SelectionRule Selection { get; init; }

    public required CrossoverRule Crossover { get; init; }

    public required ReplacementRule Replacement { get; init; }

    public required bool IsWeighted { get; init; }

    public required int? Plant { get; init; }

    /// <inheritdoc cref="RunSettings.StopsAtFct"/>
    public required bool StopsAtFct { get; init; }

    public required Coupling Coupling { get; init; }

    /// <summary>Whether messages are counted or traced, and so need labels.</summary>
    public required bool WatchesMessages { get; init; }

    public required bool RecordArrivals { get; init; }

    public required bool IsTraced { get; init; }

    public required bool TracesAncestry { get; init; }

    /// <inheritdoc cref="RunSettings.NeedsAllGhosts"/>
    public required bool NeedsAllGhosts { get; init; }

    public static ResolvedSettings Of(RunSettings settings, int run) =>
        new()
        {
            Problem = settings.Problem,
            Seed = settings.Seed,
            Run = run,
            Nodes = settings.Graph.Nodes,
            MutationRate = settings.BitFlipProbability,
            Optimum = settings.Optimum ?? double.PositiveInfinity,
            Selection = settings.Selection,
            Crossover = settings.Crossover,
            Replacement = settings.Replacement,
            IsWeighted = settings.IsWeighted,
            Plant = settings.Plant is null ? null : settings.Graph.Find(settings.Plant),
            StopsAtFct = settings.StopsAtFct,
            Coupling = settings.Coupling ?? Coupling.Lockstep,
            WatchesMessages = settings.KeepsLayout,
            RecordArrivals = settings.RecordArrivals,
            IsTraced = settings.IsTraced,
            TracesAncestry = settings.TracesAncestry,
            NeedsAllGhosts = settings.NeedsAllGhosts,
        };

    public static Graph GraphOf(RunSettings settings, int run)
    {
        var graph = settings.Graph.Build(Sequence(settings, run, Purpose.Graph));
        return settings.NeedsStoredArcs ? graph.WithStoredArcs() : graph;
    }

    public static Layout LayoutOf(RunSettings settings, int run, Graph graph, int partitions)
    {
        partitions = Math.Min(partitions, graph.Nodes);
        var random = Sequence(settings, run, Purpose.Layout);
        return new Layout(
            graph.Nodes,
            partitions,
            partitions == 1 ? null : settings.ChosenPartitioner.FindOwners(graph, partitions, random)
        );
    }

    public RandomStream Stream(Purpose purpose, int generation) => new(Seed, Run, purpose, generation);

    /// <summary>Runs that share a graph share its layout too.</summary>
    private static RandomSequence Sequence(RunSettings settings, int run, Purpose purpose) =>
        new(settings.GraphSeed is { } shared ? new RandomStream(shared, 0, purpose) : new(settings.Seed, run, purpose));
}
