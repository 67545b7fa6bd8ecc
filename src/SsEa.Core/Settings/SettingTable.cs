using SsEa.Graphs;
using SsEa.Operators;
using SsEa.Partitioning;
using SsEa.Policies;
using SsEa.Problems;
using SsEa.Specs;
using SsEa.Topologies;

namespace SsEa.Settings;

/// <summary>
/// Every setting, declared once. Options and their help, study keys, validation, seeds, manifests, <c>cases.csv</c> and
/// the wire all follow from these rows. Their order is that of the help.
/// </summary>
internal static class SettingTable
{
    public static RunSettings Default { get; } =
        new(GraphSource.Parse("small-world:n=10000,k=4,r=0.01"), Problem.Parse("nmax:L=10,b=32"));

    public static IReadOnlyList<Setting> All { get; } =
    [
        new(
            "graph",
            "SPEC|FILE",
            $"{Spelling.List([.. GraphSource.Generators.Names, "a file"])}.",
            s => s.Graph.ToString(),
            (s, v) => s with { Graph = v.Inputs.GraphOf(v.Text, s.Reading) }
        )
        {
            Identity = s => s.Graph.Identity,
            Catalog = GraphSource.Generators,
            FileContents = s => s.Graph as Network,
        },
        .. ReadingSettings.Rows,
        new(
            "problem",
            "SPEC",
            "The fitness function; ssea list shows them all.",
            s => Problem.Describe(s.Problem),
            (s, v) => s with { Problem = v.Inputs.ProblemOf(v.Text) }
        )
        {
            Identity = s => Problem.IdentityOf(s.Problem),
            Catalog = Problem.Catalog,
            FileContents = s => Problem.AttachmentOf(s.Problem),
        },
        new(
            "minimize",
            null,
            "Let a lower fitness of your own problem be better.",
            s => s.Minimize,
            (s, v) => s with { Minimize = v.Flag }
        )
        {
            InEffect = s => s.IsMinimized,
        },
        new("seed", "S", "The seed of all random draws.", s => s.Seed, (s, v) => s with { Seed = v.Seed })
        {
            Identity = s => s.Seed,
        },
        new(
            "generations",
            "G",
            "The most generations in a run.",
            s => s.Generations,
            (s, v) => s with { Generations = v.Integer(0, Limits.Generations) }
        )
        {
            Noun = "The number of generations",
        },
        new(
            "stop",
            "converged|hit|never",
            "End a run at FCT, at FHT, or only at the limit.",
            s => Values.Word(s.Stop),
            (s, v) => s with { Stop = v.Choice<StopRule>() }
        )
        {
            Noun = "The stop rule",
        },
        new(
            "max-evaluations",
            "N",
            "End a run before its evaluations would pass N.",
            s => s.MaxEvaluations,
            (s, v) => s with { MaxEvaluations = (long)Values.Integer(v.Name, v.Text, 1, long.MaxValue) }
        )
        {
            Noun = "The limit on evaluations",
        },
        new(
            "stall",
            "G",
            "End a run once its best fitness has not improved for G generations.",
            s => s.Stall,
            (s, v) => s with { Stall = v.Integer(1, Limits.Generations) }
        ),
        new Setting(
            "mutation-rate",
            "X",
            "The probability that each bit or real mutates, or that a permutation does.",
            s => s.MutationRate,
            (s, v) => s with { MutationRate = v.Share }
        )
        {
            InEffect = s => s.MutationRateInEffect,
            DefaultText = "1 / length; 1 for permutations",
        }.OverIslands(),
        new(
            "freeze-mutation",
            null,
            "Stop mutating after the first hit.",
            s => s.FreezeMutation,
            (s, v) => s with { FreezeMutation = v.Flag }
        ),
        new(
            "plant",
            "NODE",
            "Put an optimum on this node in generation 0.",
            s => s.PlantedName,
            (s, v) => s with { Plant = v.Text }
        )
        {
            Identity = s => s.PlantedNode,
        },
        new(
            "start",
            "FILE",
            "Start from the genomes of a population.csv, a table with a genome column, or a TSPLIB tour.",
            s => s.Start?.ToString(),
            (s, v) => s with { Start = v.Inputs.StartOf(v.Text, s.Graph, s.Problem) }
        )
        {
            Identity = s => s.Start?.Contents.Hash,
            FileContents = s => s.Start?.Contents,
        },
        new(
            "alpha",
            "A",
            "How fast edge weights follow fitness: a number, schedule:0=0.5,200=-1 or feedback:target=2.",
            s => s.Alpha.ToString(),
            (s, v) => s with { Alpha = AlphaPolicy.Parse(v.Text) }
        )
        {
            InEffect = s => s.Alpha is FixedAlpha alpha ? (double)alpha.Value : s.Alpha.ToString(),
            Identity = s => s.HasAlpha ? s.Alpha.ToString() : null,
            Catalog = AlphaPolicy.Catalog,
        },
        Operator(
            OperatorCatalogs.WeightRules,
            "How they follow it",
            s => s.WeightRuleSpec,
            (s, spec) => s with { WeightRuleSpec = spec }
        ) with
        {
            Help = "The rule by which they do: difference is Eq. 13, and a plugin can bring its own.",
        },
        new(
            "target",
            "F",
            "Count a genome as optimal from this fitness on.",
            s => s.Target,
            (s, v) => s with { Target = v.Number(-Limits.Fitness, Limits.Fitness) }
        )
        {
            Identity = s => s.OptimalScore == (s with { Target = null }).OptimalScore ? null : s.Target,
            DefaultText = "the problem's optimum",
        },
        Operator(
                OperatorCatalogs.Selections,
                "How a node picks a neighbour",
                s => s.SelectionSpec,
                (s, spec) => s with { SelectionSpec = spec }
            )
            .OverIslands(),
        new(
            "mate",
            "self|selected",
            "What a crossover mixes it with: the node's own genome, or a second selection.",
            s => Values.Word(s.Mate),
            (s, v) => s with { Mate = v.Choice<MateRule>() }
        )
        {
            Identity = s => s.Variants.Any(island => island.SelectsMate) ? Values.Word(s.Mate) : null,
        },
        Operator(
                OperatorCatalogs.Crossovers,
                "How the two are mixed",
                s => s.CrossoverSpec,
                (s, spec) => s with { CrossoverSpec = spec }
            )
            .OverIslands(),
        (
            Operator(
                OperatorCatalogs.Mutations,
                "How the child is mutated",
                s => s.MutationSpec,
                (s, spec) => s with { MutationSpec = spec }
            ) with
            {
                InEffect = s => s.MutationInEffect,
                DefaultText = "flip, gaussian or inversion, to suit the genome",
            }
        ).OverIslands(),
        Operator(
                OperatorCatalogs.Replacements,
                "When the node takes the child",
                s => s.ReplacementSpec,
                (s, spec) => s with { ReplacementSpec = spec }
            )
            .OverIslands(),
        new(
            "update",
            "ORDER",
            "How a generation's updates follow each other: "
                + $"{Spelling.List(Values.WordsOf<UpdateOrder>().Select(order => order.Word))}.",
            s => Values.Word(s.Update),
            (s, v) => s with { Update = v.Choice<UpdateOrder>() }
        )
        {
            Noun = "The update order",
        },
        new(
            "graph-seed",
            "S",
            "Give all runs the one graph of this seed, instead of one each.",
            s => s.GraphSeed,
            (s, v) => s with { GraphSeed = v.Seed }
        ),
        .. CouplingSettings.Rows,
        new(
            "partitions",
            "P",
            "Partition actors in each run.",
            s => s.Partitions,
            (s, v) => s with { Partitions = v.Integer(1, Limits.Partitions) }
        )
        {
            Scope = SettingScope.Job,
            Noun = "The number of partitions",
            DefaultText = $"to suit the graph and threads; {RunSettings.DefaultKeptPartitions} for islands and traces",
            InEffect = s => s.KeepsLayout ? s.ChosenPartitions : s.Partitions,
            Identity = s => s.DependsOnLayout ? s.ChosenPartitions : null,
        },
        new(
            "partitioner",
            "NAME|FILE",
            $"{Spelling.List([.. Partitioner.Names, "a file from gpmetis"])}.",
            s => s.Partitioner?.ToString(),
            (s, v) => s with { Partitioner = v.Inputs.PartitionerOf(v.Text) }
        )
        {
            DefaultText = "to suit the graph",
            InEffect = s => (s.KeepsLayout ? s.ChosenPartitioner : s.Partitioner)?.ToString(),
            Identity = s => s.DependsOnLayout ? s.ChosenPartitioner.Identity : null,
            FileContents = s => s.Partitioner?.Attachment,
        },
        new(
            "keep-population",
            null,
            "With --out, also keep every node's last genome.",
            s => s.KeepsPopulation,
            (s, v) => s with { KeepsPopulation = v.Flag }
        )
        {
            Role = SettingRole.Output,
        },
        new(
            "keep-weights",
            null,
            "With --out, also keep the last weight of every arc.",
            s => s.KeepsWeights,
            (s, v) => s with { KeepsWeights = v.Flag }
        )
        {
            Role = SettingRole.Output,
        },
        new(
            "keep-islands",
            null,
            "With --out, also keep each island's best and mean fitness in every generation.",
            s => s.KeepsIslands,
            (s, v) => s with { KeepsIslands = v.Flag }
        )
        {
            Role = SettingRole.Output,
        },
        new(
            "arrivals",
            null,
            "With --out, also keep each node's first arrival at the optimum.",
            s => s.RecordArrivals,
            (s, v) => s with { RecordArrivals = v.Flag }
        )
        {
            Role = SettingRole.Output,
        },
        new(
            "trace",
            null,
            "With --out, record every boundary message and how the optima spread.",
            s => s.IsTraced,
            (s, v) => s with { IsTraced = v.Flag }
        )
        {
            Role = SettingRole.Output,
        },
        new(
            "ancestry",
            null,
            "Trace every adoption too, back to generation 0.",
            s => s.TracesAncestry,
            (s, v) => s with { TracesAncestry = v.Flag }
        )
        {
            Role = SettingRole.Output,
        },
        new(
            "checkpoint-every",
            "G",
            "Generations between checkpoints.",
            s => s.CheckpointEvery,
            (s, v) => s with { CheckpointEvery = v.Integer(1, Limits.Generations) }
        )
        {
            Role = SettingRole.Bookkeeping,
            Scope = SettingScope.Job,
            DefaultText = "about every 30 s",
        },
        new(
            "keep-generations",
            null,
            "Write generations.csv.",
            s => s.KeepsGenerations,
            (s, v) => s with { KeepsGenerations = v.Flag }
        )
        {
            Role = SettingRole.Output,
            Scope = SettingScope.Study,
        },
        new("keep-optima", null, "Write optima.csv.", s => s.KeepsOptima, (s, v) => s with { KeepsOptima = v.Flag })
        {
            Role = SettingRole.Output,
            Scope = SettingScope.Study,
        },
        new("label", "TEXT", "What reports call the case.", s => s.Label, (s, v) => s with { Label = v.Text })
        {
            Role = SettingRole.Bookkeeping,
            Scope = SettingScope.Study,
        },
    ];

    public static IEnumerable<string> Keys => All.Select(setting => setting.Key);

    /// <summary>
    /// The order in which to set values. The graph comes late, because other settings say how to read it, and because
    /// that can take a while. Only the start genomes need it.
    /// </summary>
    public static IReadOnlyList<Setting> InReadingOrder { get; } =
    [.. All.OrderBy(setting => Array.IndexOf(["graph", "start"], setting.Key))];

    public static IEnumerable<Setting> WithRole(SettingRole role) => All.Where(setting => setting.Role == role);

    public static Setting Named(string key) =>
        All.FirstOrDefault(setting => setting.Key == key)
        ?? throw new InputException($"Unknown setting {Spelling.Offer(key, Keys)}");

    private static Setting Operator(
        Catalog catalog,
        string help,
        Func<RunSettings, string?> get,
        Func<RunSettings, string, RunSettings> set
    ) =>
        new(catalog.Noun, "SPEC", $"{help}: {Spelling.List(catalog.Names)}.", get, (settings, value) =>
            set(settings, value.Inputs.OperatorOf(catalog, value.Text))
        )
        {
            Catalog = catalog,
        };
}
