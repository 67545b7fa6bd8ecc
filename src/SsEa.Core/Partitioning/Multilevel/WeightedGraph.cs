using System.Runtime.CompilerServices;
using SsEa.Graphs;
using SsEa.Vectors;

namespace SsEa.Partitioning.Multilevel;

/// <summary>A graph whose nodes and arcs each stand for some number of another's.</summary>
internal sealed record WeightedGraph(int[] NodeWeights, int[] ArcStarts, int[] Arcs, int[] ArcWeights)
{
    public int Nodes => NodeWeights.Length;

    public int TotalWeight { get; } = NodeWeights.Sum();

    public static WeightedGraph Of(Graph graph) =>
        new(
            [.. Enumerable.Repeat(1, graph.Nodes)],
            graph.ArcStarts,
            graph.Arcs,
            [.. Enumerable.Repeat(1, graph.Arcs.Length)]
        );

    /// <summary>The graph among some nodes, which are numbered by their place in the list.</summary>
    public WeightedGraph Among(int[] members)
    {
        int[] numbers = [.. Enumerable.Repeat(-1, Nodes)];
        for (int number = 0; number < members.Length; number++)
        {
            numbers[members[number]] = number;
        }

        return Merged(numbers, members.Length);
    }

    /// <summary>
    /// The graph in which the nodes that get the same number are one. Those that get −1 are left out.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    public WeightedGraph Merged(int[] numbers, int count)
    {
        var (firstMembers, nextMembers) = ListMembers(numbers, count);
        int[] weights = new int[count],
            starts = new int[count + 1],
            arcTo = [.. Enumerable.Repeat(-1, count)];
        int[] arcs = new int[Arcs.Length],
            arcWeights = new int[Arcs.Length];
        int end = 0;
        for (int merged = 0; merged < count; starts[++merged] = end)
        {
            for (int node = firstMembers[merged]; node >= 0; node = nextMembers[node])
            {
                weights[merged] += NodeWeights[node];
                for (int arc = ArcStarts[node]; arc < ArcStarts[node + 1]; arc++)
                {
                    int target = numbers[Arcs[arc]];
                    if (target >= 0 && target != merged)
                    {
                        arcTo[target] = arcTo[target] < starts[merged] ? end++ : arcTo[target];
                        arcs[arcTo[target]] = target;
                        arcWeights[arcTo[target]] += ArcWeights[arc];
                    }
                }
            }
        }

        return new WeightedGraph(weights, starts, arcs[..end], arcWeights[..end]);
    }

    /// <summary>A linked list of the nodes of each number, ended by −1.</summary>
    private static (int[] Firsts, int[] Nexts) ListMembers(int[] numbers, int count)
    {
        int[] firsts = [.. Enumerable.Repeat(-1, count)],
            nexts = new int[numbers.Length];
        for (int node = numbers.Length - 1; node >= 0; node--)
        {
            if (numbers[node] >= 0)
            {
                nexts[node] = firsts[numbers[node]];
                firsts[numbers[node]] = node;
            }
        }

        return (firsts, nexts);
    }
}
