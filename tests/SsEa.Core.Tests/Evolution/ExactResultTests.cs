using MathNet.Numerics.Distributions;
using SsEa.Evolution;
using SsEa.Files.Networks;
using SsEa.Graphs;
using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Policies;
using SsEa.Problems;
using SsEa.Topologies;

namespace SsEa.Core.Tests.Evolution;

/// <summary>
/// Results that follow from the model on paper, so they hold the step to more than its reference does.
/// </summary>
public class ExactResultTests
{
    [Fact]
    public void An_optimum_takes_over_a_ring_in_n_minus_1_generations_on_average() =>
        Sampling.AssertMean(40, TakeoverTimes(GraphSource.Parse("ring:n=41,k=2"), "5", runs: 1000));

    [Fact]
    public void An_optimum_takes_over_a_star_from_its_hub_in_one_generation() =>
        Assert.All(TakeoverTimes(Star(30), "hub", runs: 50), time => Assert.Equal(1, time));

    [Fact]
    public void An_optimum_takes_over_a_star_from_a_leaf_in_n_generations_on_average() =>
        Sampling.AssertMean(6, TakeoverTimes(Star(6), "leaf 3", runs: 2000));

    [Fact]
    public void An_optimum_takes_over_a_directed_path_from_its_head_in_n_minus_1_generations_and_never_from_its_tail()
    {
        var path = GraphSource.FromArcs(17, Enumerable.Range(0, 16).Select(node => (node, node + 1)));

        var fromTail = Lockstep.Run(Planted(path, "16") with { Generations = 200 }, partitions: 4);

        Assert.All(TakeoverTimes(path, "0", runs: 9), time => Assert.Equal(16, time));
        Assert.Null(fromTail.Fct);
        Assert.All(fromTail.History, row => Assert.Equal(1.0 / 17, row.OptimalShare));
    }

    [Fact]
    public void An_optimum_takes_over_a_path_with_the_weights_1_and_3_in_5_generations_on_average() =>
        Sampling.AssertMean(
            5,
            TakeoverTimes(GraphSource.FromWeightedEdges(3, [(0, 1, 1), (1, 2, 3)]), "0", runs: 3000)
        );

    [Fact]
    public void A_node_that_no_arc_reaches_mutates_its_own_genome()
    {
        var settings = new RunSettings(GraphSource.FromArcs(2, [(0, 1)]), Problem.Parse("onemax:b=8"))
        {
            RecordArrivals = true,
        };

        var arrival = Assert.Single(Lockstep.Run(settings, partitions: 2).Arrivals, each => each.Node == 0);

        Assert.Equal((0, ArrivalKind.Mutation), (arrival.Source, arrival.Kind));
    }

    [Theory]
    [InlineData("partitions=2", 5.25 / 6)]
    [InlineData("selection=uniform:self=true", 5.25 / 6)]
    [InlineData("partitions=2 partitioner=contiguous exchange-every=never", 1)]
    public void A_weight_starts_as_a_share_of_the_largest_among_the_nodes_candidates(string options, double mean)
    {
        // Only the arc from node 1 to node 0 is not the heaviest of its node, unless the islands cut the middle edge.
        var path = GraphSource.FromWeightedEdges(4, [(0, 1, 2), (1, 2, 8), (2, 3, 8), (2, 3, 0)]);

        var result = Lockstep.Run(Planted(path, "0").WithAll(options) with { Generations = 1 });

        Assert.Equal(mean, result.History[1].MeanWeight!.Value, 1e-15);
    }

    [Theory]
    [InlineData("small-world:n=400,r=0.05")]
    [InlineData("torus:width=21,height=17,k=8")]
    [InlineData("scale-free:n=300")]
    public void No_node_holds_the_optimum_sooner_than_its_distance_from_the_source(string spec)
    {
        var settings = Planted(GraphSource.Parse(spec), "7") with { RecordArrivals = true };
        var graph = settings.ForRun(0).BuildGraph();
        int[] distances = Distances.From(graph, 7);

        var result = Lockstep.Run(settings, partitions: 5);

        Assert.Equal(new Arrival(7, 0, null, ArrivalKind.Initial), result.Arrivals[0]);
        Assert.Equal(graph.Nodes, result.Arrivals.Count);
        Assert.All(result.Arrivals.Skip(1), arrival =>
        {
            Assert.InRange(arrival.Generation, distances[arrival.Node], result.Fct!.Value);
            Assert.Equal(ArrivalKind.Cloning, arrival.Kind);
            Assert.Contains(arrival.Source!.Value, graph.Neighbours(arrival.Node).ToArray());
        });
    }

    [Theory]
    [InlineData(640, null)]
    [InlineData(7, null)]
    [InlineData(65, 0.2)]
    [InlineData(101, 0.7)]
    public void Each_bit_flips_independently_so_flip_counts_are_binomial(int length, double? rate)
    {
        const int Nodes = 1000,
            Generations = 100;
        var counts = new int[length + 1];
        var flips = new int[length];
        int bothEnds = 0;

        // The planted optimum is the only fit genome, so after a takeover every offspring is a mutant of all zeros.
        bool isWatching = false;
        var problem = new ZerosOrNothing(length, genome =>
        {
            if (isWatching)
            {
                counts[Genome.CountOnes(genome)]++;
                bothEnds += Genome.Bit(genome, 0) & Genome.Bit(genome, length - 1);
                for (int bit = 0; bit < length; bit++)
                {
                    flips[bit] += Genome.Bit(genome, bit);
                }
            }
        });
        var run = new RunSettings(GraphSource.Parse($"complete:n={Nodes}"), problem)
        {
            MutationRate = rate,
            Plant = "0",
        }.ForRun(0);
        var nodes = new Subpopulation(run, new Slicer(Graph.Complete(Nodes), new(Nodes, 1)).Slice(0));
        nodes.Populate();
        nodes.Open();
        while (nodes.Count().Optimal < Nodes)
        {
            nodes.Breed(new GenerationParameters(nodes.Generation + 1, 0, Mutate: false));
        }

        isWatching = true;
        for (int generation = 0; generation < Generations; generation++)
        {
            nodes.Breed(new GenerationParameters(nodes.Generation + 1, 0, Mutate: true));
        }

        // Clones are never evaluated: they are the offspring that were not seen.
        const int Offspring = Nodes * Generations;
        counts[0] = Offspring - counts.Sum();
        double p = rate ?? 1.0 / length;
        Sampling.AssertFrequencies(
            [.. Enumerable.Range(0, length + 1).Select(count => Binomial.PMF(p, length, count))],
            counts
        );
        Sampling.AssertFrequencies([.. flips.Select(_ => 1.0 / length)], flips);
        AssertShare(Math.Pow(1 - p, length), counts[0]);
        AssertShare(p * p, bothEnds);

        static void AssertShare(double expected, int seen) =>
            Assert.Equal(expected * Offspring, seen, 4 * Math.Sqrt(Math.Max(1, Offspring * expected * (1 - expected))));
    }

    [Fact]
    public void Ten_steps_of_a_tenth_bring_a_weight_to_exactly_zero()
    {
        // A hub of fitness 1, alone in its partition, whose two ghosts stay at fitness 0 and 1.
        var settings = new RunSettings(Star(3), new PlainProblem(1, null, genome => genome[0]))
        {
            Alpha = -0.1m,
            MutationRate = 0,
        };
        var nodes = new Subpopulation(
            settings.ForRun(0),
            new Slicer(settings.ForRun(0).BuildGraph(), new(3, 3)).Slice(0)
        );
        nodes.Restore(0, new NodeStates([0], [1], [1], [0, 2], [1_000_000_000, 1_000_000_000]));
        nodes.Unpack(0, new([0], [0], [0], null));
        nodes.Unpack(1, new([0], [1], [1], null));

        var weights = Enumerable
            .Range(1, 11)
            .Select(generation =>
            {
                nodes.Breed(new GenerationParameters(generation, -100_000_000, Mutate: true));
                return nodes.Save(0, 1).Weights;
            })
            .ToList();

        Assert.Equal([100_000_000, 1_000_000_000], weights[8]);
        Assert.Equal([0, 1_000_000_000], weights[9]);
        Assert.Equal([0, 1_000_000_000], weights[10]);
    }

    [Theory]
    [InlineData(1, 5, 0.9)]
    [InlineData(-1, -1000000, -0.9)]
    public void With_whole_fitnesses_every_alpha_beyond_one_gives_the_same_run(
        decimal one,
        decimal beyond,
        decimal within
    )
    {
        var settings = Results.Settings("random:n=200,k=6", "nmax") with { Generations = 60 };
        string DigestAt(decimal alpha) => Lockstep.Run(settings with { Alpha = alpha }).Digest;

        Assert.Equal(DigestAt(one), DigestAt(beyond));
        Assert.NotEqual(DigestAt(one), DigestAt(within));
    }

    private static RunSettings Planted(GraphSource graph, string node) =>
        new(graph, Problem.Parse("onemax:b=64")) { MutationRate = 0, Plant = node };

    private static IEnumerable<double> TakeoverTimes(GraphSource graph, string node, int runs) =>
        Enumerable
            .Range(0, runs)
            .Select(run => (double)Lockstep.Run(Planted(graph, node), partitions: 1 + (run % 3), run).Fct!.Value);

    private static Network Star(int nodes)
    {
        var star = new NetworkBuilder("star", default);
        for (int leaf = 1; leaf < nodes; leaf++)
        {
            star.Add("hub", $"leaf {leaf}");
        }

        return new Network(star.Build());
    }

    private sealed class ZerosOrNothing(int length, Action<ulong[]> watch) : IProblem
    {
        public int Length => length;

        public double? Optimum => 1;

        public double Evaluate(ReadOnlySpan<ulong> genome)
        {
            watch(genome.ToArray());
            return genome.ContainsAnyExcept(0UL) ? 0 : 1;
        }

        public bool TryWriteOptimum(Span<ulong> genome) => true;
    }
}
