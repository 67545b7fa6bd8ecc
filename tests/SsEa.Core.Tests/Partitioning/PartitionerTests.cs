using CsCheck;
using SsEa.Files.Networks;
using SsEa.Graphs;
using SsEa.Partitioning;
using SsEa.Problems;
using SsEa.Settings;
using SsEa.Topologies;

namespace SsEa.Core.Tests.Partitioning;

public class PartitionerTests
{
    [Fact]
    public void Every_partitioner_keeps_each_partition_within_3_percent_or_one_node_of_equal() =>
        Gen.Select(
                Gen.OneOf(
                    AnySettings.OnGeneratedGraphs.Select(settings => settings.Graph.ToString()),
                    Gen.Select(Gen.Int[200, 2000], Gen.OneOfConst(0, 0.7, 1.5, 6), (n, k) =>
                        $"random:n={n},k={k},connect=false"
                    ),
                    Gen.Int[200, 2000].Select(n => $"scale-free:n={n},kmin=1,kmax={n / 2},gamma=2")
                ),
                Gen.OneOfConst([.. Partitioner.Names]),
                Gen.OneOf(Gen.Int[2, 9], Gen.Int[10, 140])
            )
            .Check(120, each =>
            {
                var (layout, _) = Cut(GraphSource.Parse(each.Item1), each.Item2, each.Item3);

                double even = (double)layout.Nodes / layout.Partitions;
                Assert.All(Enumerable.Range(0, layout.Partitions), partition =>
                {
                    Assert.InRange(
                        layout.SizeOf(partition),
                        Math.Min(Math.Floor(even), 0.97 * even),
                        Math.Max(Math.Ceiling(even), 1.03 * even)
                    );
                    Assert.All(layout.NodesOf(partition), node => Assert.Equal(partition, layout.OwnerOf(node)));
                });
            });

    [Theory]
    [InlineData("torus:width=64,height=64", 16, 512)]
    [InlineData("ring:n=3000,k=4", 8, 24)]
    [InlineData("islands:count=12,size=50,density=0.3,bridges=3", 12, 36)]
    public void Where_names_hide_a_good_cut_the_default_comes_within_1_3_times_it(
        string spec,
        int partitions,
        int known
    )
    {
        var graph = Results.Settings(spec, "onemax").ForRun(0).BuildGraph();
        int[] names = [.. Enumerable.Range(0, graph.Nodes)];
        new Random(1).Shuffle(names);
        var shuffled = new NetworkBuilder("shuffled", default);
        for (int node = 0; node < graph.Nodes; node++)
        {
            Array.ForEach(graph.Neighbours(node).ToArray(), other => shuffled.Add($"{names[node]}", $"{names[other]}"));
        }

        var network = new Network(shuffled.Build());

        Assert.InRange(Cut(network, null, partitions).Edges, 1, 1.3 * known);
        Assert.InRange(Cut(network, "random", partitions).Edges, 0.8 * graph.Edges, graph.Edges);
    }

    [Fact]
    public void A_file_gives_each_node_the_partition_on_its_line()
    {
        using var scratch = new Scratch();
        scratch.Write("ring.part.3", "2\r\n0\r\n 1 \r\n0\r\n2\r\n\r\n");

        var (layout, cut) = Cut(GraphSource.Parse("ring:n=5,k=2"), scratch["ring.part.3"], 3);

        Assert.Equal(
            [
                [1, 3],
                [2],
                [0, 4],
            ],
            Enumerable.Range(0, 3).Select(layout.NodesOf)
        );
        Assert.Equal(4, cut);
    }

    [Theory]
    [InlineData("0\n1\n1\n0\n", 2, "lists the partitions of 4 nodes, but the graph has 5")]
    [InlineData("0\n1\n1\n0\n1\n", 3, "lists 2 partitions, but 3 were asked for")]
    [InlineData("1\n2\n2\n1\n1\n", 2, "gives partition 0 no node")]
    [InlineData("", 2, "is empty. It needs a line for each node")]
    [InlineData("0\n1\n\n1\n0\n1\n", 2, "line 4: a blank line")]
    [InlineData("0\n-1\n", 2, "line 2: expected a partition from 0 to 1023, but found '-1'")]
    [InlineData("0 1\n", 2, "line 1: expected a partition")]
    public void A_file_that_does_not_fit_is_refused(string text, int partitions, string reason)
    {
        using var scratch = new Scratch();
        scratch.Write("parts", text);

        Assert.Contains(
            reason,
            Assert
                .Throws<InputException>(() => Cut(GraphSource.Parse("ring:n=5"), scratch["parts"], partitions))
                .Message
        );
    }

    private static (Layout Layout, long Edges) Cut(GraphSource source, string? partitioner, int partitions)
    {
        var settings = new RunSettings(source, Problem.Parse("onemax"))
        {
            Partitions = partitions,
            Partitioner = partitioner is null ? null : Partitioner.Parse(partitioner),
        };
        settings.Validate();
        var graph = settings.ForRun(0).BuildGraph();
        var layout = settings.ForRun(0).BuildLayout(graph, partitions);
        return (layout, layout.CutEdges(graph));
    }
}
