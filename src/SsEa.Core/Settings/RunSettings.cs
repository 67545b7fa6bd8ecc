using SsEa.Files.Networks;
using SsEa.Graphs;
using SsEa.Operators.Crossovers;
using SsEa.Operators.Mutations;
using SsEa.Operators.Replacements;
using SsEa.Operators.Selections;
using SsEa.Partitioning;
using SsEa.Policies;
using SsEa.Problems;
using SsEa.Settings;
using SsEa.Specs;
using SsEa.Topologies;

namespace SsEa;

/// <summary>What to simulate. These settings and a run's number decide every bit of its result.</summary>
/// <param name="Graph">The network that the individuals live on.</param>
/// <param name="Problem">The fitness function.</param>
public sealed record RunSettings(GraphSource Graph, IProblem Problem)
{
    /// <summary>The partitions of a run that keeps its layout, unless the user or the graph says otherwise.</summary>
    internal const int DefaultKeptPartitions = 8;

    /// <summary>The seed of all random draws. Each run number has its own draws under it.</summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>A seed for one graph that all runs share. Without it, each run draws its own.</summary>
    public ulong? GraphSeed { get; init; }

    /// <summary>The most generations after generation 0.</summary>
    public int Generations { get; init; } = 5000;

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
    public SelectionRule Selection
    {
        get => RuleOf<SelectionRule>(SelectionSpec);
        init => SelectionSpec = Values.Word(value);
    }

    /// <summary>How that neighbour's genome is mixed with the node's own.</summary>
    public CrossoverRule Crossover
    {
        get => RuleOf<CrossoverRule>(CrossoverSpec);
        init => CrossoverSpec = Values.Word(value);
    }

    /// <summary>When the offspring replaces the node's genome.</summary>
    public ReplacementRule Replacement
    {
        get => RuleOf<ReplacementRule>(ReplacementSpec);
        init => ReplacementSpec = Values.Word(value);
    }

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

    /// <summary>Whether every boundary message and the spread of the optima are recorded. It needs a folder.</summary>
    public bool IsTraced
    {
        get => field || TracesAncestry;
        init;
    }

    /// <summary>Whether the trace has every adoption too, back to generation 0.</summary>
    public bool TracesAncestry { get; init; }

    internal string SelectionSpec { get; init; } = UniformSelection.Kind.Name;

    internal string CrossoverSpec { get; init; } = NoCrossover.Kind.Name;

    internal string MutationSpec { get; init; } = FlipMutation.Kind.Name;

    internal string ReplacementSpec { get; init; } = NotWorseReplacement.Kind.Name;

    /// <summary>How a graph file is read.</summary>
    internal GraphReading Reading { get; init; }

    /// <summary>The generations between checkpoints, or null to go by time.</summary>
    internal int? CheckpointEvery { get; init; }

    internal bool KeepsGenerations { get; init; } = true;

    internal bool KeepsOptima { get; init; } = true;

    /// <summary>What reports call these settings.</summary>
    internal string? Label { get; init; }

    /// <summary>A program may have read the graph file by itself.</summary>
    internal GraphReading ReadingInEffect => (Graph as Network)?.Reading ?? Reading;

    /// <inheritdoc cref="Coupling.IsLoose"/>
    internal bool IsLoose => Coupling is { IsLoose: true };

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
    internal string? PlantedName => PlantedNode is { } node ? Graph.NameOf(node) : Plant;

    internal int? PlantedNode => Plant is null ? null : Graph.Find(Plant);

    internal double? Optimum => Target ?? Problem.Optimum;

    internal double BitFlipProbability => MutationRate ?? 1.0 / Problem.Length;

    internal bool IsWeighted => Alpha is not FixedAlpha { Value: 0 };

    /// <summary>
    /// Whether the run ends with the very generation of FCT, rather than at the end of a longer window.
    /// </summary>
    internal bool StopsAtFct => Stop == StopRule.Converged && Window == 1;

    /// <summary>Whether a partition cannot know in advance which of its ghosts it will read.</summary>
    internal bool NeedsAllGhosts => IsWeighted || IsLoose || SelectionSpec != UniformSelection.Kind.Name;

    /// <inheritdoc cref="SettingIdentity"/>
    internal string Identity => SettingIdentity.Of(this);

    /// <summary>These settings with one of them changed by its key, as a study file would.</summary>
    /// <param name="key">
    /// A key of study files, such as <c>selection</c>, <c>keep-generations</c> or <c>label</c>.
    /// </param>
    /// <param name="value">Its value as text, such as <c>tournament</c> or <c>false</c>.</param>
    /// <exception cref="InputException">There is no such key, or the value is not allowed.</exception>
    public RunSettings With(string key, string value)
    {
        ArgumentNullException.ThrowIfNull(key);
        ArgumentNullException.ThrowIfNull(value);
        var setting = SettingTable.Named(key);
        var changed = setting.Set(this, new SettingText(key, value, new UserInputs()));
        if (setting.Role == SettingRole.Reading && Graph is Network)
        {
            throw new InputException(
                $"{key} must be set before the graph file is read, or be given to GraphSource.Read."
            );
        }

        return changed;
    }

    internal ResolvedSettings ForRun(int run) => new(this, run);

    /// <summary>The rule of a spec. One that no rule stands for gives −1.</summary>
    private static T RuleOf<T>(string spec)
        where T : struct, Enum =>
        Enum.TryParse(spec.Replace("-", "", StringComparison.Ordinal), ignoreCase: true, out T rule)
            ? rule
            : (T)Enum.ToObject(typeof(T), -1);
}
