using SsEa.Graphs;
using SsEa.Partitioning;
using SsEa.Policies;
using SsEa.Problems;
using SsEa.Specs;
using SsEa.Topologies;

namespace SsEa;

/// <summary>What to simulate. These settings and a run's number decide every bit of its result.</summary>
/// <param name="Graph">The network that the individuals live on.</param>
/// <param name="Problem">The fitness function.</param>
public sealed record RunSettings(GraphSource Graph, IProblem Problem)
{
    internal const int DefaultGenerations = 5000;

    /// <summary>The partitions of a run that keeps its layout, unless the user or the graph says otherwise.</summary>
    internal const int DefaultKeptPartitions = 8;

    /// <summary>The seed of all random draws. Each run number has its own draws under it.</summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>A seed for one graph that all runs share. Without it, each run draws its own.</summary>
    public ulong? GraphSeed { get; init; }

    /// <summary>The most generations after generation 0.</summary>
    public int Generations { get; init; } = DefaultGenerations;

    /// <summary>When to end before <see cref="Generations"/>.</summary>
    public StopRule Stop { get; init; }

    /// <summary>The probability that each bit flips. Without it, one over the genome's length.</summary>
    public double? MutationRate { get; init; }

    /// <summary>Whether mutation ends after the generation of the first hit.</summary>
    public bool FreezeMutation { get; init; }

    /// <summary>The name of a node that holds an optimum in generation 0.</summary>
    public string? Plant { get; init; }

    /// <summary>How fast edge weights follow fitness differences (Eq. 13). Zero keeps every pick uniform.</summary>
    public AlphaPolicy Alpha { get; init; } = 0m;

    /// <summary>The fitness from which a genome counts as optimal, in the place of the problem's own optimum.</summary>
    public double? Target { get; init; }

    /// <summary>How a node picks a neighbour.</summary>
    public SelectionRule Selection { get; init; }

    /// <summary>How that neighbour's genome is mixed with the node's own.</summary>
    public CrossoverRule Crossover { get; init; }

    /// <summary>When the offspring replaces the node's genome.</summary>
    public ReplacementRule Replacement { get; init; }

    /// <summary>Whether the result lists each node's first arrival at the optimum.</summary>
    public bool RecordArrivals { get; init; }

    /// <summary>Makes the partitions islands, and counts the messages between them.</summary>
    public Coupling? Coupling { get; init; }

    /// <summary>
    /// The number of partitions. Without a <see cref="Coupling"/> it never changes a result, and by default suits the
    /// graph and the threads. With one, the default is 8, or one for each island of an <c>islands</c> graph.
    /// </summary>
    public int? Partitions { get; init; }

    /// <summary>Which nodes share a partition; by default to suit the graph. It matters as the number does.</summary>
    public Partitioner? Partitioner { get; init; }

    internal bool IsTraced
    {
        get => field || TracesAncestry;
        init;
    }

    internal bool TracesAncestry { get; init; }

    /// <summary>Whether the layout shows in what is stored, and so may depend on nothing but these settings.</summary>
    internal bool KeepsLayout => Coupling is not null || IsTraced;

    /// <summary>The number of partitions, or null if it may suit the machines.</summary>
    internal int? ChosenPartitions =>
        (
            Partitions
            ?? Partitioner?.Partitions
            ?? Graph.NaturalPartitions
            ?? (KeepsLayout ? DefaultKeptPartitions : null)
        )
            is { } count
            ? Math.Min(count, Graph.Nodes)
            : null;

    /// <summary>On the complete graph, all layouts of the same sizes are alike but for the nodes' numbers.</summary>
    internal Partitioner ChosenPartitioner =>
        Graph is Complete && Partitioner?.Attachment is null
            ? Partitioner.Contiguous
            : Partitioner ?? Partitioner.DefaultFor(Graph);

    internal string LayoutIdentity =>
        Values.Invariant($" partitions={ChosenPartitions} partitioner={ChosenPartitioner.Identity}");

    /// <summary>Weights live on arcs, and only consecutive nodes can be cut from an implicit graph.</summary>
    internal bool NeedsStoredArcs => IsWeighted || Partitioner?.Attachment is not null;

    /// <inheritdoc cref="Coupling.Window"/>
    internal int Window => Coupling?.Window ?? 1;

    /// <summary>
    /// The planted node by its own name. The user may have given an alias, which copies of a network lack.
    /// </summary>
    internal string? PlantedName => Plant is not null && Graph.Find(Plant) is { } node ? Graph.NameOf(node) : Plant;

    internal double? Optimum => Target ?? Problem.Optimum;

    internal double BitFlipProbability => MutationRate ?? 1.0 / Problem.Length;

    internal bool IsWeighted => Alpha is not FixedAlpha { Value: 0 };

    /// <summary>
    /// Whether the run ends with the very generation of FCT, rather than at the end of a longer window.
    /// </summary>
    internal bool StopsAtFct => Stop == StopRule.Converged && Window == 1;

    /// <summary>Whether a partition cannot know in advance which of its ghosts it will read.</summary>
    internal bool NeedsAllGhosts => IsWeighted || Coupling is { IsLoose: true } || Selection != SelectionRule.Uniform;

    /// <summary>
    /// The settings as text that is equal exactly if they give the same runs. Defaults are left out, so a setting
    /// that is added later does not change it.
    /// </summary>
    internal string Identity =>
        Values.Invariant(
            $"graph={Graph.Identity} problem={Problems.Problem.IdentityOf(Problem)} seed={Seed}{NonDefaults}"
        );

    /// <summary>The part of <see cref="Identity"/> that says where the settings depart from the defaults.</summary>
    internal string NonDefaults =>
        string.Concat(
            GraphSeed is null ? "" : Values.Invariant($" graph-seed={GraphSeed}"),
            Generations == DefaultGenerations ? "" : Values.Invariant($" generations={Generations}"),
            Stop == StopRule.Converged ? "" : $" stop={Values.Word(Stop)}",
            BitFlipProbability == 1.0 / Problem.Length ? "" : Values.Invariant($" mutation-rate={MutationRate}"),
            FreezeMutation ? " freeze-mutation" : "",
            Plant is null ? "" : Values.Invariant($" plant={Graph.Find(Plant)}"),
            IsWeighted ? $" alpha={Alpha}" : "",
            Optimum == Problem.Optimum ? "" : Values.Invariant($" target={Target}"),
            Selection == default ? "" : $" selection={Values.Word(Selection)}",
            Crossover == default ? "" : $" crossover={Values.Word(Crossover)}",
            Replacement == default ? "" : $" replacement={Values.Word(Replacement)}",
            Coupling is { IsLoose: true } ? Coupling.Identity + LayoutIdentity : ""
        );
}
