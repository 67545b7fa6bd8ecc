using CsCheck;
using SsEa.Evolution;
using SsEa.Evolution.Vectorised;
using SsEa.Graphs;
using SsEa.Partitioning;
using SsEa.Policies;
using SsEa.Problems;

namespace SsEa.Core.Tests.Evolution;

public class StepTests
{
    [Fact]
    public void Any_settings_on_any_number_of_partitions_give_the_references_run() =>
        Gen.Select(AnySettings.WithAnyProblem, Gen.OneOf(Gen.Int[1, 9], Gen.Int[10, 150]))
            .Check(400, each =>
                Reference.AssertMatches(Reference.Run(each.Item1), Lockstep.Run(each.Item1, partitions: each.Item2))
            );

    [Fact]
    public void The_plain_step_gives_the_references_run_for_any_settings() =>
        Gen.Select(AnySettings.WithAnyProblem, Gen.Int[1, 9])
            .Check(200, each =>
                Reference.AssertMatches(
                    Reference.Run(each.Item1),
                    Lockstep.Trace(each.Item1 with { Partitions = each.Item2 }, allowsVectorStep: false).Result
                )
            );

    [Fact]
    public void The_vector_step_gives_the_plain_steps_run_and_trace() =>
        Gen.OneOf(AnySettings.Traced, AnySettings.TracedCellular).Check(400, AssertStepsAgree);

    /// <summary>A setting that only one of the steps reads fails here, without anyone having to list it.</summary>
    [Fact]
    public void Every_setting_means_the_same_in_both_steps()
    {
        using var scratch = new Scratch();
        var changed = EverySetting
            .PathsIn(typeof(RunSettings))
            .SelectMany(
                path => EverySetting.SamplesOf(path, scratch),
                (path, sample) =>
                    (RunSettings)EverySetting.With(EverySetting.StartFor(path) with { Generations = 30 }, path, sample)
            );

        Assert.All(changed.Where(each => !each.UsesOwnCode), AssertStepsAgree);
    }

    [Theory]
    [InlineData("small-world:n=9001,r=0.3", "uniform", 0)]
    [InlineData("complete:n=8300", "uniform", 0)]
    [InlineData("complete:n=8300", "best", 0)]
    [InlineData("scale-free:n=8300", "tournament", -0.3)]
    public void The_two_steps_agree_over_several_blocks(string graph, string selection, decimal alpha) =>
        AssertStepsAgree(
            Results.Settings(graph, "nmax:L=5,b=15").With("selection", selection) with
            {
                Alpha = alpha,
                Partitions = 2,
                Generations = 12,
                TracesAncestry = true,
            }
        );

    /// <summary>
    /// These are large enough for several blocks, for several batches of a group, and for wide waves.
    /// </summary>
    [Theory]
    [InlineData("mmdp", "selection=tournament:self=true mate=selected crossover=two-point")]
    [InlineData("onemax:b=640", "selection=tournament crossover=one-point:rate=0.7")]
    [InlineData("onemax:b=300", "crossover=uniform replacement=better")]
    [InlineData("p-peaks:P=9,b=20", "selection=best:self=true")]
    [InlineData("rastrigin:d=9", "selection=rank crossover=blend")]
    [InlineData("tsp", "selection=tournament")]
    [InlineData("tsp", "crossover=order mutation-rate=0.5")]
    [InlineData("onemax:b=12", "update=random-sweep")]
    [InlineData("nmax:L=3,b=64", "update=uniform-choice selection=tournament alpha=-0.3")]
    [InlineData("trap", "update=line-sweep selection=rank:self=true mate=selected crossover=uniform")]
    [InlineData("sphere:d=3", "update=uniform-choice replacement=always crossover=sbx")]
    [InlineData("tsp", "update=fixed-sweep exchange-every=2")]
    public void The_two_steps_agree_on_the_cellular_GA_of_a_large_torus(string problem, string options)
    {
        using var scratch = new Scratch();
        var cities = Enumerable.Range(1, 9).Select(city => $"{city} {city * city % 37} {city * 7 % 23}\n");
        string file = scratch.Write(
            "f.tsp",
            $"DIMENSION: 9\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{string.Concat(cities)}"
        );

        AssertStepsAgree(
            Results
                .Settings("torus:width=97,height=91", problem == "tsp" ? $"tsp:file={file}" : problem)
                .WithAll(options) with
            {
                Partitions = 2,
                Generations = 6,
                TracesAncestry = true,
            }
        );
    }

    /// <summary>The vector step leaves out most mutants of a parent that is nearly optimal.</summary>
    [Theory]
    [InlineData("onemax:b=6")]
    [InlineData("nmax:L=2,b=4")]
    [InlineData("nmax:L=2,b=5")]
    [InlineData("nmax:L=1,b=2")]
    public void The_two_steps_agree_where_many_flips_meet_an_optimum(string problem) =>
        AssertStepsAgree(
            Results.Settings("ring:n=500", problem) with
            {
                MutationRate = 0.4,
                Generations = 20,
                Stop = StopRule.Never,
                TracesAncestry = true,
            }
        );

    [Fact]
    public void A_sweep_asks_for_many_fitnesses_at_once_unless_each_turn_waits_for_the_last()
    {
        static int MostAtOnce(string graph, string selection)
        {
            var problem = new CountingBatches();
            var settings = new RunSettings(GraphSource.Parse(graph), problem)
            {
                Generations = 2,
                Update = UpdateOrder.LineSweep,
            };
            Lockstep.Run(settings.With("selection", selection));
            return problem.Sizes.Skip(1).Max();
        }

        Assert.InRange(MostAtOnce("torus:width=50,height=50", "uniform"), 100, 2500);
        Assert.Equal(1, MostAtOnce("complete:n=50", "tournament:size=8"));
    }

    [Theory]
    [InlineData("random:n=4500,k=3", 0, null)]
    [InlineData("small-world:n=9001,r=0.1", 0, null)]
    [InlineData("complete:n=4097", 0, null)]
    [InlineData("scale-free:n=8193,kmax=5000,gamma=2.1", -0.3, null)]
    [InlineData("ring:n=4200", 0.7, 0.5)]
    public void A_partition_of_several_blocks_gives_the_references_run(string graph, decimal alpha, double? rate)
    {
        var settings = Results.Settings(graph, "nmax:L=3,b=7") with
        {
            Alpha = alpha,
            MutationRate = rate,
            Generations = 4,
            RecordArrivals = true,
        };
        var expected = Reference.Run(settings);

        Reference.AssertMatches(expected, Lockstep.Run(settings));
        Reference.AssertMatches(expected, Lockstep.Run(settings, partitions: 2));
    }

    [Theory]
    [InlineData("complete:n=2100", SelectionRule.Best, CrossoverRule.OnePoint)]
    [InlineData("random:n=4200,k=3", SelectionRule.Tournament, CrossoverRule.Uniform)]
    public void The_cellular_GA_over_several_blocks_gives_the_references_run(
        string graph,
        SelectionRule selection,
        CrossoverRule crossover
    )
    {
        var settings = Results.Settings(graph, "mmdp:L=3") with
        {
            Selection = selection,
            Crossover = crossover,
            Generations = 2,
        };

        Reference.AssertMatches(Reference.Run(settings), Lockstep.Run(settings));
    }

    /// <summary>
    /// The frontier fills one block or two of three, so the payloads leave in the middle of a generation.
    /// </summary>
    [Theory]
    [InlineData(0.02, 0, 1)]
    [InlineData(0.3, 0, 1)]
    [InlineData(0.02, -0.3, 1)]
    [InlineData(0.3, 0, 0.5)]
    public void Boundaries_that_leave_before_the_interior_is_bred_give_the_references_run(
        double rewiring,
        decimal alpha,
        double share
    )
    {
        var settings = Results.Settings(
            FormattableString.Invariant($"small-world:n=17001,r={rewiring}"),
            "nmax:L=3,b=4"
        ) with
        {
            Alpha = alpha,
            Coupling = share < 1 ? new() { MigrationShare = share } : null,
            Partitions = 2,
            Generations = 5,
            RecordArrivals = true,
            TracesAncestry = true,
        };
        var (expected, (result, trace, _)) = (new Reference(settings, 0), Lockstep.Trace(settings));

        Reference.AssertMatches(expected.Result, result);
        Traces.AssertMatches(expected.Trace, trace);
    }

    /// <summary>In generation 0, each of the 16 optima is at several nodes, on the frontier and off it.</summary>
    [Fact]
    public void An_optimum_that_appears_at_several_nodes_at_once_is_credited_to_the_lowest()
    {
        var settings = Results.Settings("small-world:n=2000,r=0.3", "nmax:L=4,b=2") with { Generations = 1 };

        Assert.Equal(Reference.Run(settings).OptimaFound, Lockstep.Run(settings, partitions: 2).OptimaFound);
    }

    [Fact]
    public void A_snapshot_shades_its_partitions_nodes_in_the_order_of_their_ids()
    {
        var settings = Results.Settings("small-world:n=90,r=0.1", "onemax:b=50") with
        {
            Partitions = 3,
            Generations = 10,
            TracesAncestry = true,
        };
        var (births, (_, trace, layout)) = (new Reference(settings, 0).Trace.Births, Lockstep.Trace(settings));

        Assert.Equal(3 * 11, trace.Snapshots.Length);
        Assert.All(trace.Snapshots, snapshot =>
            Assert.Equal(
                layout
                    .NodesOf(snapshot.Partition)
                    .Select(node =>
                        births.Last(birth => birth.Node == node && birth.Generation <= snapshot.Generation).Fitness
                    ),
                snapshot.Shades.Select(shade =>
                    Math.Round(snapshot.Lowest + ((snapshot.Highest - snapshot.Lowest) * shade / byte.MaxValue))
                )
            )
        );
    }

    [Fact]
    public void A_boundary_is_sent_when_only_the_first_block_has_been_bred()
    {
        var problem = new Eighths();
        var settings = new RunSettings(GraphSource.Parse("ring:n=40000"), problem) { MutationRate = 0.5 };
        var nodes = new Subpopulation(
            settings.ForRun(0),
            new Slicer(settings.ForRun(0).BuildGraph(), new(40000, 2)).Slice(0)
        );
        nodes.Populate();
        nodes.Open();
        int before = problem.Evaluations,
            whenSent = 0;

        nodes.Breed(new GenerationParameters(1, 0, Mutate: true), _ => whenSent = problem.Evaluations);

        Assert.Equal((Block.Capacity, 20000), (whenSent - before, problem.Evaluations - before));
    }

    [Fact]
    public void A_pool_that_outgrows_the_cache_gives_the_same_run_as_many_small_ones()
    {
        var settings = Results.Settings("small-world:n=50001,r=0.05", "onemax:b=640") with { Generations = 40 };

        Results.AssertSame(Lockstep.Run(settings, partitions: 32), Lockstep.Run(settings));
    }

    [Fact]
    public void More_flips_than_a_batch_has_room_for_give_the_references_run()
    {
        var settings = Results.Settings("ring:n=5", "onemax:b=20001") with { MutationRate = 0.5, Generations = 3 };

        Reference.AssertMatches(Reference.Run(settings), Lockstep.Run(settings, partitions: 2));
    }

    [Fact]
    public void A_problem_with_more_than_2_to_the_64_optima_has_them_counted()
    {
        var settings = Results.Settings("ring:n=301", "nmax:L=100,b=1") with
        {
            Stop = StopRule.Never,
            Generations = 60,
        };
        var result = Lockstep.Run(settings, partitions: 3);

        Reference.AssertMatches(Reference.Run(settings), result);
        Assert.True(result.Optima > result.OptimaFound.Count);
    }

    [Fact]
    public void A_class_with_a_fast_path_and_fractional_gains_gives_the_references_run()
    {
        var settings = new RunSettings(GraphSource.Parse("torus:width=9,height=9"), new Eighths())
        {
            Generations = 150,
            Alpha = -0.3m,
        };

        Reference.AssertMatches(Reference.Run(settings), Lockstep.Run(settings, partitions: 4));
    }

    [Fact]
    public void A_generation_allocates_nothing_for_each_node()
    {
        static long Allocated(int nodes, int generations)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Lockstep.Run(Results.Settings($"ring:n={nodes}", "onemax") with { Generations = generations });
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(10, 1);
        long perGeneration = (Allocated(50_000, 60) - Allocated(50_000, 10)) / 50;

        Assert.InRange(perGeneration, 1, 5000);
    }

    private static void AssertStepsAgree(RunSettings settings)
    {
        Assert.True(VectorBreeder.Suits(settings.ForRun(0).CreateOperators()));
        var plain = Lockstep.Trace(settings, allowsVectorStep: false);
        var vector = Lockstep.Trace(settings);

        Results.AssertSame(plain.Result, vector.Result);
        Assert.Equal(plain.Trace.Births, vector.Trace.Births);
        Assert.Equal(plain.Trace.Optima, vector.Trace.Optima);
        Assert.Equal(plain.Trace.Messages, vector.Trace.Messages);
    }

    /// <summary>Bit i is worth (1 + i mod 3) / 8.</summary>
    private sealed class Eighths : IIncrementalProblem
    {
        public int Evaluations { get; private set; }

        public int Length => 30;

        public double? Optimum => 7.5;

        public double Evaluate(ReadOnlySpan<ulong> genome) => EvaluateFlips([0], 0, [.. OnesOf(genome[0])]);

        public double EvaluateFlips(ReadOnlySpan<ulong> parent, double parentFitness, ReadOnlySpan<int> flips)
        {
            Evaluations++;
            foreach (int flip in flips)
            {
                parentFitness += (1 - (2 * Genome.Bit(parent, flip))) * (1 + (flip % 3)) / 8.0;
            }

            return parentFitness;
        }

        private IEnumerable<int> OnesOf(ulong word) =>
            Enumerable.Range(0, Length).Where(bit => ((word >> bit) & 1) == 1);
    }

    private sealed class CountingBatches : IBatchProblem
    {
        public List<int> Sizes { get; } = [];

        public int Length => 64;

        public double? Optimum => null;

        public double Evaluate(ReadOnlySpan<ulong> genome) => Genome.CountOnes(genome);

        public void EvaluateAll(ReadOnlySpan<ulong> genomes, Span<double> fitness)
        {
            Sizes.Add(fitness.Length);
            for (int i = 0; i < fitness.Length; i++)
            {
                fitness[i] = Evaluate(genomes.Slice(i, 1));
            }
        }
    }
}
