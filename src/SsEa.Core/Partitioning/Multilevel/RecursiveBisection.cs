using SsEa.Graphs;
using SsEa.Randomness;

namespace SsEa.Partitioning.Multilevel;

/// <summary>
/// Halves a graph again and again, in the multilevel manner of Karypis and Kumar's METIS: shrink it by merging
/// neighbours, cut the small graph, and improve that cut at each size on the way back.
/// </summary>
/// <remarks>
/// Island runs depend on the layout, so any change here needs a new <see cref="RandomStream.Version"/>.
/// </remarks>
internal sealed class RecursiveBisection
{
    private const int PercentOfImbalance = 3;
    private const int SmallEnough = 100;
    private const int FirstCuts = 6;

    /// <summary>A graph with fewer arcs than this is cut several times over, and the best cut is kept.</summary>
    private const int ArcsOfEffort = 160_000;
    private const int MostTries = 8;

    private readonly RandomSequence _random = new(new RandomStream(0, 0, Purpose.Layout));
    private readonly long _smallest;
    private readonly long _largest;
    private readonly int _tries;

    public RecursiveBisection(Graph graph, int partitions)
    {
        long nodes = graph.Nodes,
            hundredths = 100L * partitions;
        _smallest = Math.Min(nodes / partitions, ((nodes * (100 - PercentOfImbalance)) + hundredths - 1) / hundredths);
        _largest = Math.Max((nodes + partitions - 1) / partitions, nodes * (100 + PercentOfImbalance) / hundredths);
        _tries = (int)Math.Clamp(ArcsOfEffort / (graph.Arcs.Length + nodes), 1, MostTries);
        Owners = new int[nodes];
        Divide(WeightedGraph.Of(graph), [.. Enumerable.Range(0, graph.Nodes)], 0, partitions);
    }

    public int[] Owners { get; }

    private void Divide(WeightedGraph graph, int[] nodes, int firstPartition, int partitions)
    {
        int left = partitions / 2;
        var sizes = SizesOfLeft(nodes.Length, left, partitions - left);
        var best = Enumerable.Range(0, _tries).Select(_ => Bisect(graph, sizes)).MinBy(each => each.Score)!;
        foreach (
            var (side, first, count) in new[]
            {
                (0, firstPartition, left),
                (1, firstPartition + left, partitions - left),
            }
        )
        {
            int[] members = [.. Enumerable.Range(0, nodes.Length).Where(node => best.Sides[node] == side)];
            if (count == 1)
            {
                Array.ForEach(members, member => Owners[nodes[member]] = first);
            }
            else
            {
                Divide(graph.Among(members), Array.ConvertAll(members, member => nodes[member]), first, count);
            }
        }
    }

    /// <summary>
    /// The sizes that let all partitions end up balanced, less the slack that later cuts should have.
    /// </summary>
    private Sizes SizesOfLeft(long nodes, int left, int right)
    {
        long least = Math.Max(left * _smallest, nodes - (right * _largest)),
            most = Math.Min(left * _largest, nodes - (right * _smallest));
        long even = Math.Clamp(nodes * left / (left + right), least, most),
            cutsToGo = int.Log2(left + right - 1) + 1;
        return new Sizes((int)(even - ((even - least) / cutsToGo)), (int)(even + ((most - even) / cutsToGo)));
    }

    private Bisection Bisect(WeightedGraph graph, Sizes sizes)
    {
        if (graph.Nodes > SmallEnough)
        {
            int[] merged = Matching.Of(graph, heaviest: (3 * (graph.TotalWeight / SmallEnough) / 2) + 2, _random);
            int count = merged.Max() + 1;
            if (count < 0.9 * graph.Nodes)
            {
                var coarse = Bisect(graph.Merged(merged, count), sizes);
                return new Bisection(graph, Array.ConvertAll(merged, node => coarse.Sides[node]), sizes).Improved();
            }
        }

        // From one node on the left, restoring the balance grows a region around it.
        return Enumerable
            .Range(0, FirstCuts)
            .Select(_ =>
            {
                byte[] sides = [.. Enumerable.Repeat((byte)1, graph.Nodes)];
                sides[_random.Below(graph.Nodes)] = 0;
                return new Bisection(graph, sides, sizes).Improved();
            })
            .MinBy(each => each.Score)!;
    }
}
