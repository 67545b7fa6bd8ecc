using System.Globalization;
using SsEa.Graphs;
using SsEa.Partitioning;
using SsEa.Problems;
using SsEa.Randomness;
using SsEa.Topologies;

namespace SsEa.Settings;

/// <summary>One run of some settings: their defaults worked out, and its random draws. It copies no setting.</summary>
/// <param name="Settings">What to simulate.</param>
/// <param name="Run">The run's number.</param>
internal sealed record ResolvedSettings(RunSettings Settings, int Run)
{
    public IProblem Problem => Settings.Problem;

    /// <summary>The size of the whole graph.</summary>
    public int Nodes => Settings.Graph.Nodes;

    public double MutationRate => Settings.BitFlipProbability;

    /// <summary>The fitness from which a genome is optimal; infinite if none is known.</summary>
    public double Optimum => Settings.Optimum ?? double.PositiveInfinity;

    public Coupling Coupling => Settings.Coupling ?? Coupling.Lockstep;

    public RandomStream Stream(Purpose purpose, int generation) => new(Settings.Seed, Run, purpose, generation);

    public Graph BuildGraph()
    {
        var graph = Settings.Graph.Build(Sequence(Purpose.Graph));
        return Settings.NeedsStoredArcs ? graph.WithStoredArcs() : graph;
    }

    public Layout BuildLayout(Graph graph, int partitions)
    {
        partitions = Math.Min(partitions, graph.Nodes);
        int[]? owners =
            partitions == 1 ? null : Settings.ChosenPartitioner.FindOwners(graph, partitions, Sequence(Purpose.Layout));
        return new Layout(graph.Nodes, partitions, owners);
    }

    /// <summary>
    /// The same for a partition, which is given its own part of the graph. So the whole graph, the nodes' names and any
    /// partition file need not be sent to it.
    /// </summary>
    public ResolvedSettings ForPartitions()
    {
        string? plant = Settings.PlantedNode?.ToString(CultureInfo.InvariantCulture);
        return this with
        {
            Settings = Settings with { Graph = new GraphOutline(Nodes), Plant = plant, Partitioner = null },
        };
    }

    /// <summary>Runs that share a graph share its layout too.</summary>
    private RandomSequence Sequence(Purpose purpose) =>
        new(Settings.GraphSeed is { } shared ? new RandomStream(shared, 0, purpose) : Stream(purpose, 0));
}
