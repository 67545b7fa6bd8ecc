using CsCheck;
using SsEa.Graphs;
using SsEa.Operators;
using SsEa.Partitioning;
using SsEa.Policies;
using SsEa.Problems;
using SsEa.Problems.Genomes;
using SsEa.Settings;
using SsEa.Topologies;

namespace SsEa.Testing;

/// <summary>Small runs of every kind, for property tests.</summary>
internal static class AnySettings
{
    private static readonly Gen<string> Graphs = Gen.OneOf(
        Gen.Int[1, 41].Select(n => $"complete:n={n}"),
        Gen.Select(Gen.Int[7, 131], Gen.Int[1, 3], (n, half) => $"ring:n={n},k={2 * half}"),
        Gen.Select(Gen.Int[5, 131], Gen.OneOfConst(0.05, 0.5, 1), (n, r) => $"small-world:n={n},r={r}"),
        Gen.Select(Gen.Int[23, 131], Gen.OneOfConst(0, 0.8, 3, 21), Gen.Bool, (n, k, connect) =>
            $"random:n={n},k={k},connect={connect}"
        ),
        Gen.Int[3, 131].Select(n => $"scale-free:n={n},kmax={n - 1},gamma=1.7"),
        Gen.Select(Gen.Int[3, 11], Gen.Int[3, 11], Gen.OneOfConst(4, 8), (w, h, k) =>
            $"torus:width={w},height={h},k={k}"
        ),
        Gen.Select(
            Gen.Int[1, 6],
            Gen.Int[2, 12],
            Gen.Int[0, 3],
            Gen.OneOfConst("ring", "star", "complete"),
            (count, size, bridges, pattern) =>
                $"islands:count={count},size={size},density=0.6,bridges={bridges},pattern={pattern}"
        )
    );

    private static readonly Gen<Coupling?> Couplings =
        from every in Gen.OneOfConst<int?>(1, 1, 2, 3, 7, 50, null)
        from share in Gen.OneOfConst(1, 1, 0.5, 0.05, 0)
        from loss in Gen.OneOfConst(0, 0, 0.3, 1)
        from delay in Gen.OneOfConst(0, 0, 1, 5)
        from kind in Gen.Int[0, 4]
        select kind switch
        {
            0 => null,
            1 => new Coupling(),
            _ => new Coupling
            {
                ExchangeEvery = every,
                MigrationShare = share,
                MessageLoss = loss,
                MessageDelay = delay,
            },
        };

    private static readonly Gen<IProblem> BuiltIn = Gen.OneOf(
            Gen.OneOf(Gen.Int[1, 20], Gen.Int[61, 200]).Select(b => $"onemax:b={b}"),
            Gen.Select(Gen.Int[1, 7], Gen.OneOf(Gen.Int[1, 5], Gen.Int[30, 70]), (l, b) => $"nmax:L={l},b={b}")
        )
        .Select(Problem.Parse);

    public static Gen<RunSettings> OnGeneratedGraphs { get; } = With(BuiltIn).Where(any => any.Graph is not Network);

    /// <summary>Bit problems with synchronous, elitist updates, and now and then a target.</summary>
    public static Gen<RunSettings> WithAnyProblem { get; } =
        from settings in With(
            Gen.Frequency(
                (5, BuiltIn),
                (1, Gen.Int[1, 70].Select(IProblem (length) => PlainProblem.Sines(length))),
                (
                    2,
                    Gen.OneOfConst(
                            "leadingones:b=9",
                            "trap:L=3,b=3",
                            "mmdp:L=2",
                            "p-peaks:P=9,b=80",
                            "ising:b=65",
                            "nk:N=10,K=2",
                            "nk:N=100,K=4,epistasis=random"
                        )
                        .Select(Problem.Parse)
                )
            )
        )
        from selection in Gen.Frequency(
            (2, Gen.Const(SelectionRule.Uniform)),
            (1, Gen.OneOfConst(SelectionRule.Uniform, SelectionRule.Tournament, SelectionRule.Best))
        )
        from crossover in Gen.Frequency(
            (2, Gen.Const(CrossoverRule.None)),
            (1, Gen.OneOfConst(CrossoverRule.None, CrossoverRule.Uniform, CrossoverRule.OnePoint))
        )
        from replacement in Gen.Frequency(
            (2, Gen.Const(ReplacementRule.NotWorse)),
            (1, Gen.OneOfConst(ReplacementRule.NotWorse, ReplacementRule.Better))
        )
        from share in Gen.OneOfConst<double?>(null, null, null, null, 0.7)
        select settings with
        {
            Selection =
                selection == SelectionRule.Best && settings.Graph.HasWeights ? SelectionRule.Tournament : selection,
            Crossover = crossover,
            Replacement = replacement,
            Alpha = selection == SelectionRule.Best ? 0m : settings.Alpha,
            Target = share * (settings.Problem.Optimum ?? 1),
        };

    /// <summary>Traced runs on any layout, most of them of islands.</summary>
    public static Gen<RunSettings> Traced { get; } = WithTraces(WithAnyProblem);

    /// <summary>Every kind of genome, with every operator that suits it, in every update order.</summary>
    public static Gen<RunSettings> Cellular { get; } =
        from settings in With(Gen.OneOf(BuiltIn, OfOtherKinds))
        from graph in Gen.OneOfConst<string?>(null, null, null, "L9", "C13", "C21", "C25")
        from selection in Gen.OneOfConst(
                "uniform:",
                "tournament:",
                "tournament:size=1,",
                "tournament:size=5,",
                "rank:",
                "best:"
            )
            .Where(any => !settings.Graph.HasWeights || any is not ("rank:" or "best:"))
        from self in Gen.Bool
        from mate in Gen.Enum<MateRule>()
        from crossover in Suiting(
            OperatorCatalogs.Crossovers,
            settings,
            "none",
            "blend:alpha=2",
            "sbx:eta=0.5,rate=0.5",
            "uniform:rate=0.3",
            "two-point:rate=0",
            "pmx:rate=0.7"
        )
        from mutation in Suiting(OperatorCatalogs.Mutations, settings, "gaussian:sigma=2", "polynomial:eta=1")
        from replacement in Gen.Enum<ReplacementRule>()
        from update in Gen.OneOf(Gen.Const(UpdateOrder.Synchronous), Gen.Enum<UpdateOrder>())
        from stall in Gen.OneOfConst<int?>(null, null, 1, 4)
        from budget in Gen.OneOfConst<long?>(null, null, 700)
        from start in Starts(settings.Genomes)
        let isWeightless = selection is "rank:" or "best:"
            || (settings.Alpha is AlphaFeedback && settings.Genomes is not BitStrings)
        select settings
            .With("selection", $"{selection}self={self}")
            .With("crossover", crossover)
            .With("mutation", mutation) with
        {
            Graph =
                graph is null || settings.Plant is not null
                    ? settings.Graph
                    : GraphSource.Parse($"torus:width=7,height=5,neighbourhood={graph}"),
            Alpha = isWeightless ? 0m : settings.Alpha,
            Mate = mate,
            Replacement = replacement,
            Update = update,
            Stall = stall,
            MaxEvaluations = budget,
            Start = start,
        };

    public static Gen<RunSettings> TracedCellular { get; } = WithTraces(Cellular);

    /// <summary>Traced islands that may migrate, hold still, and differ in their operators.</summary>
    public static Gen<RunSettings> Islands { get; } =
        from settings in Gen.OneOf(Traced, TracedCellular).Where(any => any.Coupling is not null)
        let islands = settings.ChosenPartitions!.Value
        from policy in Gen.OneOfConst("none", "best:", "best:count=3,", "random:", "random:count=5,", "best:count=200,")
        from replace in Gen.OneOfConst("worst", "worst", "random")
        from accept in Gen.OneOfConst("not-worse", "not-worse", "always")
        from topology in Gen.OneOfConst([
            .. MigrationTopology.Names.Where(name => MigrationTopology.Parse(name).Suits(islands)),
        ])
        from speeds in Gen.OneOfConst("1", "1", "0.5", "1,0.3", "0.9,1,0.05")
        from list in Gen.OneOfConst(
            ("stop", "converged"),
            ("stop", "hit"),
            ("mutation-rate", "0.3,0.0,0.05"),
            ("selection", "tournament:size=3,self=true,uniform"),
            ("replacement", "better,always")
        )
        let fits = islands >= 3
        select settings
            .With("migration", policy == "none" ? policy : $"{policy}replace={replace},accept={accept}")
            .With("migration-topology", topology)
            .With("island-speeds", fits ? speeds : "0.5")
            .With(fits ? list.Item1 : "label", list.Item2)
            .With("keep-islands", "true");

    /// <summary>Such islands without a barrier.</summary>
    public static Gen<RunSettings> BarrierFree { get; } =
        from settings in Islands.Where(any => !any.Coupling!.IsIsolated)
        from lag in Gen.OneOfConst("1", "2", "5", "none", "none")
        select settings.With("island-speeds", "1").With("max-lag", lag) with
        {
            FreezeMutation = false,
            Alpha = settings.Alpha is AlphaFeedback ? 0m : settings.Alpha,
        };

    private static Gen<IProblem> OfOtherKinds =>
        Gen.OneOf(
            Gen.OneOfConst(
                    "sphere:d=2,tolerance=0.5",
                    "rastrigin:d=3,tolerance=3",
                    "rosenbrock:d=2",
                    "ackley:d=1",
                    "griewank:d=70",
                    "schwefel:d=4"
                )
                .Select(Problem.Parse),
            Gen.Int[1, 5].Select(IProblem (length) => new Slope(length)),
            Gen.OneOf(Gen.Int[2, 7], Gen.Int[8, 33]).Select(IProblem (length) => new NearlySorted(length)),
            Gen.OneOfConst<IProblem>(new Cover(12, 6), new Cover(70, 24))
        );

    /// <summary>Every operator of a catalog, and some with keys, of those that suit the problem.</summary>
    private static Gen<string> Suiting<T>(Specs.Catalog<T> catalog, RunSettings settings, params string[] more)
        where T : IVariation =>
        Gen.OneOfConst([
            .. catalog.Names.Concat(more).Where(spec => catalog.Parse(spec).Lacks(settings.Genomes) is null),
        ]);

    /// <summary>Now and then two sets of one genome, for the node that every graph has.</summary>
    private static Gen<StartGenomes?> Starts(GenomeKind genomes) =>
        Gen.Select(Gen.Int[0, 3], Gen.ULong.Array[genomes.Words].Array[2], (chance, sets) =>
        {
            Array.ForEach(sets, genome => genomes.Shape(genome));
            return chance > 0
                ? null
                : new StartGenomes(
                    "start.csv",
                    StartGenomes.Pack(genomes.Words, 2, sets.Select((genome, set) => (set, 0, genome)))
                );
        });

    private static Gen<RunSettings> WithTraces(Gen<RunSettings> any) =>
        from settings in any
        from coupling in Couplings
        from partitions in Gen.Int[1, 9]
        from partitioner in Gen.OneOfConst([.. Partitioner.Names])
        from ancestry in Gen.Bool
        select settings with
        {
            Coupling = coupling,
            Partitions = partitions,
            Partitioner = Partitioner.Parse(partitioner),
            IsTraced = true,
            TracesAncestry = ancestry,
        };

    private static Gen<RunSettings> With(Gen<IProblem> problems) =>
        from generated in Graphs.Select(GraphSource.Parse)
        from variety in Gen.Int[0, 8]
        let graph = variety > 2
            ? generated
            : Networks.Varied(generated, isDirected: variety != 0, hasWeights: variety != 1)
        from problem in problems
        from seed in Gen.ULong
        from generations in Gen.Int[0, 40]
        from stop in Gen.Enum<StopRule>()
        from rate in Gen.OneOfConst<double?>(null, null, null, 0, 0.03, 0.4, 1)
        from alpha in Gen.OneOfConst(
            "0",
            "0",
            "0",
            "0",
            "-1",
            "-0.1",
            "0.125",
            "2",
            "schedule:3=0.5,11=-0.25,ramp=true",
            "feedback:target=1.5,gain=0.3,limit=0.7"
        )
        from freeze in Gen.Bool
        from plant in Gen.Int[0, 4 * graph.Nodes]
        select new RunSettings(graph, problem)
        {
            Seed = seed,
            Generations = generations,
            Stop = stop,
            MutationRate = rate,
            Alpha = AlphaPolicy.Parse(alpha),
            FreezeMutation = freeze,
            Plant = plant < graph.Nodes && problem.Optimum is not null ? $"{plant}" : null,
            RecordArrivals = true,
        };
}
