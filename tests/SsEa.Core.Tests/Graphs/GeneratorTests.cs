using CsCheck;
using MathNet.Numerics.Distributions;
using SsEa.Graphs;

namespace SsEa.Core.Tests.Graphs;

public class GeneratorTests
{
    [Fact]
    public void Every_graph_is_simple_undirected_sorted_and_connected_unless_told_otherwise() =>
        AnySettings.OnGeneratedGraphs.Check(300, settings =>
        {
            var graph = settings.ForRun(0).BuildGraph().WithStoredArcs();
            foreach (int node in Enumerable.Range(0, graph.Nodes))
            {
                int[] neighbours = graph.Neighbours(node).ToArray();
                Assert.Equal(neighbours.Distinct().Order(), neighbours);
                Assert.DoesNotContain(node, neighbours);
                Assert.All(neighbours, neighbour => Assert.True(graph.Neighbours(neighbour).Contains(node)));
            }

            Assert.True(settings.Graph.MayFallApart || Distances.From(graph, 0).All(distance => distance >= 0));
            Assert.Equal(settings.Graph.ToString(), GraphSource.Parse(settings.Graph.ToString()).ToString());
        });

    [Theory]
    [InlineData("ring:n=9,k=4", 0, new[] { 1, 2, 7, 8 })]
    [InlineData("small-world:n=9,k=4,r=0", 4, new[] { 2, 3, 5, 6 })]
    [InlineData("small-world:n=5,k=4,r=1", 2, new[] { 0, 1, 3, 4 })]
    [InlineData("random:n=4,k=3", 2, new[] { 0, 1, 3 })]
    [InlineData("complete:n=4", 2, new[] { 0, 1, 3 })]
    [InlineData("torus:width=5,height=3", 0, new[] { 1, 4, 5, 10 })]
    [InlineData("torus:width=5,height=4,k=8", 4, new[] { 0, 3, 5, 8, 9, 15, 18, 19 })]
    public void A_regular_graph_has_the_neighbours_that_it_should(string spec, int node, int[] expected) =>
        Assert.Equal(expected, Build(spec).WithStoredArcs().Neighbours(node).ToArray());

    [Fact]
    public void The_complete_graph_stores_no_arcs()
    {
        var graph = Build("complete:n=1e9");

        Assert.Equal(499_999_999_500_000_000, graph.Edges);
        Assert.Empty(graph.Arcs);
    }

    [Fact]
    public void A_random_graph_joins_every_pair_with_the_same_probability()
    {
        int[] counts = new int[8 * 8];
        foreach (var graph in Many("random:n=8,k=2.1,connect=false", 3000))
        {
            for (int node = 0; node < 8; node++)
            {
                Array.ForEach(graph.Neighbours(node).ToArray(), neighbour => counts[(8 * node) + neighbour]++);
            }
        }

        Assert.All(counts.Where((_, pair) => pair / 8 != pair % 8), count =>
            Assert.Equal(900, count, 4 * Math.Sqrt(3000 * 0.3 * 0.7))
        );
    }

    [Fact]
    public void A_random_graph_has_binomial_degrees() =>
        Sampling.AssertFrequencies(
            [.. Enumerable.Range(0, 60).Select(k => Binomial.PMF(10.0 / 49_999, 49_999, k))],
            Degrees(Build("random:n=50000,connect=false"), 60)
        );

    [Fact]
    public void A_scale_free_graph_has_power_law_degrees_from_2_to_the_root_of_n()
    {
        double[] weights = [.. Enumerable.Range(0, 201).Select(k => k < 2 ? 0 : Math.Pow(k, -2.5))];
        int[] degrees = Degrees(Build("scale-free:n=40000,connect=false"), 201);

        Assert.Equal(0, degrees[0] + degrees[1]);
        Sampling.AssertFrequencies([.. weights.Select(weight => weight / weights.Sum())], degrees);
    }

    [Fact]
    public void A_small_world_keeps_its_edges_and_moves_a_share_r_of_them()
    {
        Graph[] graphs = [.. Many("small-world:n=5000,k=4,r=0.1,connect=false", 30)];

        Assert.All(graphs, graph => Assert.Equal(10_000, graph.Edges));
        Sampling.AssertMean(
            1000,
            graphs.Select(graph =>
                Enumerable
                    .Range(0, 5000)
                    .Sum(node =>
                        graph.Neighbours(node).ToArray().Count(other => Math.Abs(other - node) is > 2 and < 4998)
                    ) / 2.0
            )
        );
    }

    /// <summary>The paper's Table I, from a sample of sources.</summary>
    [Theory]
    [InlineData("random", 4.25, 0.02)]
    [InlineData("scale-free", 5.20, 0.05)]
    [InlineData("ring", 1250, 0.001)]
    [InlineData("small-world", 46.23, 0.1)]
    public void Path_lengths_are_the_papers(string spec, double published, double tolerance)
    {
        var paths = Many(spec, 5)
            .SelectMany(graph =>
                Enumerable.Range(0, 40).Select(source => Distances.From(graph, source * 250).Sum() / 9999.0)
            );

        Assert.Equal(published, paths.Average(), tolerance * published);
    }

    [Fact]
    public void Connecting_adds_one_edge_for_each_stray_component_and_says_how_many()
    {
        Graph apart = Build("random:n=500,k=1.5,connect=false"),
            joined = Build("random:n=500,k=1.5");
        int components = Enumerable
            .Range(0, 500)
            .Count(node => Array.FindIndex(Distances.From(apart, node), distance => distance >= 0) == node);

        Assert.InRange(components, 2, 499);
        Assert.Equal(
            (0, components - 1, apart.Edges + components - 1),
            (apart.JoiningEdges, joined.JoiningEdges, joined.Edges)
        );
    }

    [Fact]
    public void Each_run_has_its_own_graph_unless_a_graph_seed_fixes_one()
    {
        var own = Results.Settings("random:n=100", "onemax");
        var shared = own with { GraphSeed = 9 };

        Assert.NotEqual(own.ForRun(0).BuildGraph().Arcs, own.ForRun(1).BuildGraph().Arcs);
        Assert.Equal(shared.ForRun(0).BuildGraph().Arcs, (shared with { Seed = 5 }).ForRun(1).BuildGraph().Arcs);
        Assert.NotEqual(
            shared.ForRun(0).BuildGraph().Arcs,
            (shared with { GraphSeed = 10 }).ForRun(0).BuildGraph().Arcs
        );
    }

    private static Graph Build(string spec) => Many(spec, 1).Single();

    private static IEnumerable<Graph> Many(string spec, int runs) =>
        Enumerable.Range(0, runs).Select(run => Results.Settings(spec, "onemax").ForRun(run).BuildGraph());

    private static int[] Degrees(Graph graph, int bound)
    {
        int[] counts = new int[bound];
        for (int node = 0; node < graph.Nodes; node++)
        {
            counts[graph.Neighbours(node).Length]++;
        }

        return counts;
    }
}
