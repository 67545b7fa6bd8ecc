using CsCheck;
using SsEa.Graphs;
using SsEa.Partitioning;
using SsEa.Policies;
using SsEa.Problems;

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

    public static Gen<RunSettings> WithBuiltInProblems { get; } = With(BuiltIn);

    /// <summary>Every problem, with any of the cellular GA's operators, and now and then a target.</summary>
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
        from selection in Gen.Frequency((2, Gen.Const(SelectionRule.Uniform)), (1, Gen.Enum<SelectionRule>()))
        from crossover in Gen.Frequency((2, Gen.Const(CrossoverRule.None)), (1, Gen.Enum<CrossoverRule>()))
        from replacement in Gen.Frequency((2, Gen.Const(ReplacementRule.NotWorse)), (1, Gen.Enum<ReplacementRule>()))
        from share in Gen.OneOfConst<double?>(null, null, null, null, 0.7)
        select settings with
        {
            Selection = selection,
            Crossover = crossover,
            Replacement = replacement,
            Alpha = selection == SelectionRule.Best ? 0m : settings.Alpha,
            Target = share * (settings.Problem.Optimum ?? 1),
        };

    /// <summary>Traced runs on any layout, most of them of islands.</summary>
    public static Gen<RunSettings> Traced { get; } =
        from settings in WithAnyProblem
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
        from graph in Graphs.Select(GraphSource.Parse)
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
