using System.Globalization;
using SsEa.Graphs;
using SsEa.Operators;
using SsEa.Operators.Crossovers;
using SsEa.Operators.Migrations;
using SsEa.Operators.Replacements;
using SsEa.Operators.Selections;
using SsEa.Partitioning;
using SsEa.Policies;
using SsEa.Problems;
using SsEa.Problems.Benchmarks;
using SsEa.Problems.External;
using SsEa.Problems.Genomes;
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

    /// <summary>
    /// Ends a run before its evaluations would pass this number. There is one for each node in generation 0, and one
    /// for each update.
    /// </summary>
    public long? MaxEvaluations { get; init; }

    /// <summary>Ends a run once its best fitness has not improved for so many generations.</summary>
    public int? Stall { get; init; }

    /// <summary>Whether a lower fitness is better, for a problem of your own that does not say so itself.</summary>
    public bool Minimize { get; init; }

    /// <summary>
    /// The probability that each bit or real mutates; by default one over the genome's length. For a permutation it is
    /// that of one move, and by default 1.
    /// </summary>
    public double? MutationRate
    {
        get;
        init
        {
            field = value;
            Lists = Lists.Without("mutation-rate");
        }
    }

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

    /// <summary>How that neighbour's genome is mixed with a mate.</summary>
    public CrossoverRule Crossover
    {
        get => RuleOf<CrossoverRule>(CrossoverSpec);
        init => CrossoverSpec = Values.Word(value);
    }

    /// <summary>What a crossover takes as the mate.</summary>
    public MateRule Mate { get; init; }

    /// <summary>How a generation's updates follow each other.</summary>
    public UpdateOrder Update { get; init; }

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

    internal string SelectionSpec
    {
        get;
        init
        {
            field = value;
            Lists = Lists.Without("selection");
        }
    } = UniformSelection.Kind.Name;

    internal string CrossoverSpec
    {
        get;
        init
        {
            field = value;
            Lists = Lists.Without("crossover");
        }
    } = NoCrossover.Kind.Name;

    /// <summary>Null for the default of the problem's genomes.</summary>
    internal string? MutationSpec
    {
        get;
        init
        {
            field = value;
            Lists = Lists.Without("mutation");
        }
    }

    internal string ReplacementSpec
    {
        get;
        init
        {
            field = value;
            Lists = Lists.Without("replacement");
        }
    } = NotWorseReplacement.Kind.Name;

    internal string WeightRuleSpec { get; init; } = OperatorCatalogs.PaperWeightRule;

    /// <summary>The genomes of some nodes in generation 0.</summary>
    internal StartGenomes? Start { get; init; }

    /// <summary>How a graph file is read.</summary>
    internal GraphReading Reading { get; init; }

    /// <summary>The generations between checkpoints, or null to go by time.</summary>
    internal int? CheckpointEvery { get; init; }

    internal bool KeepsGenerations { get; init; } = true;

    internal bool KeepsOptima { get; init; } = true;

    internal bool KeepsPopulation { get; init; }

    internal bool KeepsWeights { get; init; }

    internal bool KeepsIslands { get; init; }

    /// <summary>Whether the partitions hand in their nodes when the run is over.</summary>
    internal bool KeepsLastStates => KeepsPopulation || KeepsWeights;

    /// <summary>
    /// The settings that differ between islands. Their own properties have the first island's value, and so has all
    /// that follows from those. Setting such a property ends its list.
    /// </summary>
    internal IslandLists Lists { get; init; } = IslandLists.None;

    /// <summary>The settings of as many islands as it takes to meet every value of every list.</summary>
    internal IEnumerable<RunSettings> Variants =>
        Enumerable.Range(0, Lists.All.Select(list => list.Values.Length).DefaultIfEmpty(1).Max()).Select(ForIsland);

    /// <inheritdoc cref="Coupling.IsBarrierFree"/>
    internal bool IsBarrierFree => Coupling is { IsBarrierFree: true };

    /// <summary>
    /// Whether wall-clock times are among its results. That includes <c>max-lag</c> 0, to compare with.
    /// </summary>
    internal bool IsTimed => Coupling is { IsIsolated: false, MaxLag: not null };

    internal bool HasSlowIslands => Coupling is { HasSlowIslands: true };

    internal bool Migrates => Coupling is { Migrates: true };

    /// <inheritdoc cref="Coupling.CutsEdges"/>
    internal bool CutsEdges => Coupling is { CutsEdges: true };

    /// <summary>What reports call these settings.</summary>
    internal string? Label { get; init; }

    /// <summary>A program may have read the graph file by itself.</summary>
    internal GraphReading ReadingInEffect => (Graph as Network)?.Reading ?? Reading;

    /// <inheritdoc cref="Coupling.IsLoose"/>
    internal bool IsLoose => Coupling is { IsLoose: true };

    /// <summary>Whether the layout shows in what is stored, and so may depend on nothing but these settings.</summary>
    internal bool KeepsLayout => Coupling is not null || IsTraced || KeepsIslands;

    /// <summary>The number of partitions, or null if it may suit the machines.</summary>
    internal int? ChosenPartitions =>
        IsIndivisible ? 1
        : (
            Partitions
            ?? Partitioner?.Partitions
            ?? Coupling?.TopologyInEffect?.File?.Nodes
            ?? Graph.NaturalPartitions
            ?? (KeepsLayout ? DefaultKeptPartitions : null)
        )
            is { } count
            ? Math.Min(count, Graph.Nodes)
        : null;

    /// <summary>Whether each update sees those before it in its generation.</summary>
    internal bool IsSequential => Update != UpdateOrder.Synchronous;

    /// <summary>Updates in place cannot be shared out, but islands can each make their own.</summary>
    internal bool IsIndivisible => IsSequential && Coupling is null;

    /// <summary>Whether another layout would give another run.</summary>
    internal bool DependsOnLayout => IsLoose || !Lists.IsEmpty || (IsSequential && Coupling is not null);

    /// <summary>On the complete graph, all layouts of the same sizes are alike but for the nodes' numbers.</summary>
    internal Partitioner ChosenPartitioner =>
        Graph is Complete && Partitioner?.Attachment is null
            ? Partitioner.Contiguous
            : Partitioner ?? Partitioner.DefaultFor(Graph);

    internal string LayoutIdentity =>
        Values.Invariant($" partitions={ChosenPartitions} partitioner={ChosenPartitioner.Identity}");

    /// <summary>Weights live on arcs, and only consecutive nodes can be cut from an implicit graph.</summary>
    internal bool NeedsStoredArcs => IsWeighted || KeepsWeights || Partitioner?.Attachment is not null;

    /// <inheritdoc cref="Coupling.Window"/>
    internal int Window => Coupling?.Window ?? 1;

    /// <summary>
    /// The planted node by its own name. The user may have given an alias, which copies of a network lack.
    /// </summary>
    internal string? PlantedName => PlantedNode is { } node ? Graph.NameOf(node) : Plant;

    internal int? PlantedNode => Plant is null ? null : Graph.Find(Plant);

    internal double? Optimum => Target ?? Problem.Optimum;

    internal bool IsMinimized => Minimize || Problem.IsMinimized;

    /// <summary>
    /// Inside a run a higher fitness is always better. Multiplying by this turns the problem's own values into those
    /// <em>scores</em>, and back.
    /// </summary>
    internal double Sign => IsMinimized ? -1 : 1;

    /// <summary>The score from which a genome is optimal, if that is known.</summary>
    internal double? OptimalScore => (Sign * Target) ?? ((Sign * Problem.Optimum) - Genomes.Tolerance);

    internal GenomeKind Genomes => GenomeKind.Of(Problem);

    internal double MutationRateInEffect => MutationRate ?? Genomes.DefaultMutationRate;

    internal string MutationInEffect => MutationSpec ?? OperatorCatalogs.DefaultMutationOf(Genomes);

    /// <summary>Those of all islands.</summary>
    internal string[] OperatorSpecs =>
        [
            .. Lists["selection"] ?? [SelectionSpec],
            .. Lists["crossover"] ?? [CrossoverSpec],
            .. Lists["mutation"] ?? [MutationInEffect],
            .. Lists["replacement"] ?? [ReplacementSpec],
            .. Migrates ? [Coupling!.MigrationSpec] : Array.Empty<string>(),
            WeightRuleSpec,
        ];

    internal bool SelectsSelf => SharedKey.Self.ValueIn(SelectionSpec) == Values.Text(true);

    internal bool Crosses => CrossoverSpec != NoCrossover.Kind.Name;

    internal bool SelectsMate => Crosses && Mate == MateRule.Selected;

    internal double CrossoverRate =>
        Crosses ? double.Parse(SharedKey.Rate.ValueIn(CrossoverSpec), CultureInfo.InvariantCulture) : 0;

    /// <summary>Whether a node's fitness can never fall.</summary>
    internal bool IsElitist =>
        (Lists["replacement"]?.All(RejectsWorse) ?? RejectsWorse(ReplacementSpec))
        && (!Migrates || ClassicMigration.IsElitist(Coupling!.MigrationSpec));

    /// <summary>Whether a trace must tell in which order things happened within a generation.</summary>
    internal bool HasTurns => IsSequential || Migrates;

    /// <summary>Whether every process that computes must bring a plugin or scorer.</summary>
    internal bool UsesOwnCode => Problem is ExternalProblem || UsesOwnOperators;

    internal bool UsesOwnOperators => Array.Exists(OperatorSpecs, PluginCall.IsIn);

    /// <summary>Whether a trace follows the best genomes too, because there may well be no optimum to follow.</summary>
    internal bool TracesBest =>
        IsTraced && (Optimum is null || Target is not null || Problem is MaxSat || Genomes is not BitStrings);

    /// <summary>
    /// The last generation that the limits on generations and evaluations allow. Slow islands may be allowed more.
    /// </summary>
    internal int LastGeneration => (int)Math.Min(Generations, (MaxEvaluations / Graph.Nodes) - 1 ?? Generations);

    internal bool HasAlpha => Alpha is not FixedAlpha { Value: 0 };

    internal bool IsWeighted => HasAlpha || Graph.HasWeights || WeightRuleSpec != OperatorCatalogs.PaperWeightRule;

    /// <summary>
    /// Whether the run ends with the very generation of FCT, rather than at the end of a longer window.
    /// </summary>
    internal bool StopsAtFct => Stop == StopRule.Converged && Window == 1;

    /// <summary>
    /// Whether a partition cannot know in advance which of its ghosts it will read, or may have no link to ask for
    /// them.
    /// </summary>
    internal bool NeedsAllGhosts =>
        IsWeighted
        || Graph.IsDirected
        || IsLoose
        || IsSequential
        || SelectsMate
        || SelectionSpec != UniformSelection.Kind.Name;

    /// <inheritdoc cref="SettingIdentity"/>
    internal string Identity => SettingIdentity.Of(this);

    /// <summary>These settings with one of them changed by its key, as a study file would.</summary>
    /// <param name="key">
    /// A key of study files, such as <c>selection</c>, <c>keep-generations</c> or <c>label</c>.
    /// </param>
    /// <param name="value">Its value as text, such as <c>tournament</c> or <c>false</c>.</param>
    /// <exception cref="InputException">There is no such key, or the value is not allowed.</exception>
    public RunSettings With(string key, string value) => With(key, value, new UserInputs());

    internal RunSettings With(string key, string value, IInputs inputs)
    {
        ArgumentNullException.ThrowIfNull(key);
        ArgumentNullException.ThrowIfNull(value);
        var setting = SettingTable.Named(key);
        var changed = setting.Set(this, new SettingText(key, value, inputs));
        if (setting.Role == SettingRole.Reading && Graph is Network)
        {
            throw new InputException(
                $"{key} must be set before the graph file is read, or be given to GraphSource.FromFile."
            );
        }

        return changed;
    }

    /// <summary>A score in the problem's own values, or the reverse. Adding zero turns −0 into 0.</summary>
    internal double Signed(double fitness) => (Sign * fitness) + 0.0;

    /// <summary>A score as results show it: in the problem's own values, or NaN if it is infeasible.</summary>
    internal double InOwnValues(double score) => double.IsFinite(score) ? Signed(score) : double.NaN;

    internal ResolvedSettings ForRun(int run) => new(this, run);

    /// <summary>These settings with one island's value of each list.</summary>
    internal RunSettings ForIsland(int island) =>
        Lists.All.Aggregate(this, (settings, list) =>
            SettingTable.Named(list.Key).Restore(settings, list.Values[island % list.Values.Length], null)
        );

    internal static bool RejectsWorse(string replacement) =>
        replacement == NotWorseReplacement.Kind.Name || replacement == BetterReplacement.Kind.Name;

    /// <summary>The rule of a spec. One that no rule stands for gives −1.</summary>
    private static T RuleOf<T>(string spec)
        where T : struct, Enum =>
        Enum.TryParse(spec.Replace("-", "", StringComparison.Ordinal), ignoreCase: true, out T rule)
            ? rule
            : (T)Enum.ToObject(typeof(T), -1);
}
