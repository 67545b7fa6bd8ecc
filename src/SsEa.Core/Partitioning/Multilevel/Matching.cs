using System.Runtime.CompilerServices;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Partitioning.Multilevel;

/// <summary>Pairs up nodes that a good cut is unlikely to separate.</summary>
internal static class Matching
{
    private const int Single = -1;

    /// <summary>A number for each node, which it shares with at most one other. No pair outweighs the limit.</summary>
    public static int[] Of(WeightedGraph graph, int heaviest, RandomSequence random)
    {
        int[] order = [.. Enumerable.Range(0, graph.Nodes)],
            partners = [.. Enumerable.Repeat(Single, graph.Nodes)];
        random.Shuffle<int>(order);
        PairNeighbours(graph, heaviest, order, partners);
        if (partners.AsSpan().Count(Single) > graph.Nodes / 4)
        {
            PairSiblings(graph, heaviest, partners);
        }

        int[] numbers = new int[graph.Nodes];
        for (int node = 0, count = 0; node < numbers.Length; node++)
        {
            numbers[node] = partners[node] != Single && partners[node] < node ? numbers[partners[node]] : count++;
        }

        return numbers;
    }

    /// <summary>
    /// Each takes the free neighbour with the heaviest arc for its own weight, which keeps nodes even.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    private static void PairNeighbours(WeightedGraph graph, int heaviest, int[] order, int[] partners)
    {
        var (weights, starts, arcs, arcWeights) = graph;
        foreach (int node in order)
        {
            var best = Single;
            double bestRating = 0.0;
            for (int arc = starts[node]; arc < starts[node + 1] && partners[node] == Single; arc++)
            {
                int other = arcs[arc];
                double rating = (double)arcWeights[arc] * arcWeights[arc] / weights[other];
                if (partners[other] == Single && rating > bestRating && weights[node] + weights[other] <= heaviest)
                {
                    best = other;
                    bestRating = rating;
                }
            }

            if (best != Single)
            {
                partners[node] = best;
                partners[best] = node;
            }
        }
    }

    /// <summary>
    /// A hub's leaves, and isolated nodes, have no free neighbour. Unpaired, they would stop all shrinking.
    /// </summary>
    private static void PairSiblings(WeightedGraph graph, int heaviest, int[] partners)
    {
        var (weights, starts, arcs, _) = graph;
        int[] waitingAt = [.. Enumerable.Repeat(Single, graph.Nodes + 1)];
        foreach (int node in Enumerable.Range(0, graph.Nodes).Where(node => partners[node] == Single))
        {
            ref int sibling = ref waitingAt[starts[node] < starts[node + 1] ? arcs[starts[node]] : graph.Nodes];
            if (sibling != Single && weights[node] + weights[sibling] <= heaviest)
            {
                partners[node] = sibling;
                partners[sibling] = node;
                sibling = Single;
            }
            else
            {
                sibling = node;
            }
        }
    }
}
