using System.Globalization;
using SsEa.Graphs;
using SsEa.Operators;
using SsEa.Operators.Migrations;
using SsEa.OwnCode;
using SsEa.Partitioning;
using SsEa.Problems;
using SsEa.Problems.Genomes;
using SsEa.Randomness;
using SsEa.Topologies;

namespace SsEa.Settings;

/// <summary>One run of some settings: their defaults worked out, and its random draws. It copies no setting.</summary>
/// <param name="Settings">What to simulate.</param>
/// <param name="Run">The run's number.</param>
internal sealed record ResolvedSettings(RunSettings Settings, int Run)
{
    /// <summary>The user's code that its operators come from.</summary>
    public UserCode Code { get; private init; } = UserCode.None;

    public IProblem Problem => Settings.Problem;

    public GenomeKind Genomes => Settings.Genomes;

    /// <summary>The size of the whole graph.</summary>
    public int Nodes => Settings.Graph.Nodes;

    public double MutationRate => Settings.MutationRateInEffect;

    /// <summary>The score from which a genome is optimal; infinite if none is known.</summary>
    public double Optimum => Settings.OptimalScore ?? double.PositiveInfinity;

    public Coupling Coupling => Settings.Coupling ?? Coupling.Lockstep;

    /// <summary>Text that is equal exactly for the same run. Checkpoints and schedules store it.</summary>
    public string Identity => $"{Settings.Identity} run={Run} stream={RandomStream.Version}";

    public RandomStream Stream(Purpose purpose, int generation) => new(Settings.Seed, Run, purpose, generation);

    /// <summary>The run with this process's own copy of the user's code in the place of its description.</summary>
    /// <exception cref="InputException">This process was not given the problem's code.</exception>
    public ResolvedSettings BoundTo(UserCode code) =>
        this with
        {
            Settings = Settings with { Problem = code.Bind(Problem) },
            Code = code,
        };

    /// <summary>New instances, for one partition.</summary>
    /// <exception cref="InputException">
    /// This process was not given an operator's code, or that does not suit the run.
    /// </exception>
    public OperatorSet CreateOperators()
    {
        var factory = NewFactory();
        var selection = factory.Selection(Settings.SelectionSpec);
        Settings.RequireWeightsUsedBy(selection);
        return new OperatorSet(
            selection,
            factory.Crossover(Settings.CrossoverSpec),
            factory.Mutation(Settings.MutationInEffect),
            factory.Replacement(Settings.ReplacementSpec)
        );
    }

    /// <inheritdoc cref="CreateOperators"/>
    public IMigration CreateMigration() => NewFactory().Migration(Coupling.InEffect.MigrationSpec);

    /// <summary>The user's own rule for the weights, or null for Eq. 13.</summary>
    /// <inheritdoc cref="CreateOperators" path="/exception"/>
    public OwnWeightRule? CreateWeightRule() => NewFactory().WeightRule(Settings.WeightRuleSpec);

    /// <summary>The run as one island has it.</summary>
    public ResolvedSettings ForIsland(int island) => this with { Settings = Settings.ForIsland(island) };

    /// <summary>Whether a link loses the message of a generation. The first boundaries always arrive.</summary>
    public bool Loses(int from, int to, int generation) =>
        Coupling.MessageLoss > 0
        && (generation > 0 || Coupling.Migrates)
        && Variates.Happens((int)Stream(Purpose.Loss, generation).Draw(from, to), Coupling.MessageLoss);

    public Slicer SlicerOf(Graph graph, Layout layout) =>
        new(graph, layout, Coupling.CutsEdges, Coupling.TopologyInEffect?.LinksAmong(layout.Partitions));

    /// <summary>The run with only those of its start genomes that some nodes need.</summary>
    public ResolvedSettings ForNodes(Func<int, bool> isWanted) =>
        Settings.Start is { } start ? this with { Settings = Settings with { Start = start.Of(Run, isWanted) } } : this;

    public Graph BuildGraph()
    {
        var graph = Settings.Graph.Build(Sequence(Purpose.Graph));
        return Settings.NeedsStoredArcs ? graph.WithStoredArcs() : graph;
    }

    public Layout BuildLayout(Graph graph, int partitions)
    {
        partitions = Math.Min(partitions, graph.Nodes);
        int[]? owners =
            partitions == 1
                ? null
                : Settings.ChosenPartitioner.FindOwners(
                    graph.WithoutDirections(),
                    partitions,
                    Sequence(Purpose.Layout)
                );
        return new Layout(graph.Nodes, partitions, owners);
    }

    /// <summary>
    /// The same for a partition, which is given its own part of the graph. So the whole graph, the nodes' names, any
    /// partition file and the topology need not be sent to it.
    /// </summary>
    public ResolvedSettings ForPartitions()
    {
        string? plant = Settings.PlantedNode?.ToString(CultureInfo.InvariantCulture);
        return this with
        {
            Settings = Settings with
            {
                Graph = new GraphOutline(Nodes, Settings.Graph.IsDirected, Settings.Graph.HasWeights),
                Plant = plant,
                Partitioner = null,
                Coupling = Settings.Coupling is null ? null : Coupling with { Topology = null },
            },
        };
    }

    private OperatorFactory NewFactory() =>
        new(Code, Genomes, new OperatorContext(Genomes, MutationRate, Settings.IsMinimized));

    /// <summary>Runs that share a graph share its layout too.</summary>
    private RandomSequence Sequence(Purpose purpose) =>
        new(Settings.GraphSeed is { } shared ? new RandomStream(shared, 0, purpose) : Stream(purpose, 0));
}
