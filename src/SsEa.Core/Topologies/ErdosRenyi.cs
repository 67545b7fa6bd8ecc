using SsEa.Graphs;
using SsEa.Randomness;
using SsEa.Specs;

namespace SsEa.Topologies;

/// <summary>Each pair of nodes joined independently, with the probability that gives the mean degree.</summary>
internal sealed class ErdosRenyi(int nodes, double meanDegree, bool connect) : GraphSource(nodes)
{
    public static Kind<GraphSource> Kind { get; } =
        new(
            "random",
            "Each pair joined with the same probability (Erdos-Renyi)",
            [
                new("n", "10000", "nodes"),
                new("k", "10", "mean degree"),
                new("connect", "true", "join stray components to the largest"),
            ],
            arguments =>
            {
                int nodes = arguments.Integer("n", 2, Limits.Nodes);
                return new ErdosRenyi(nodes, arguments.Number("k", 0, nodes - 1), arguments.Flag("connect"));
            }
        );

    internal override double StoredEdges => Math.Max(Nodes * meanDegree / 2, connect ? Nodes : 0);

    internal override bool MayFallApart => !connect;

    public override string ToString() =>
        Values.Invariant($"random:n={Nodes},k={meanDegree}{(connect ? "" : ",connect=false")}");

    public EdgeList ListEdges(RandomSequence random)
    {
        var edges = new EdgeList(Nodes, (int)(StoredEdges + (6 * Math.Sqrt(StoredEdges))));
        if (meanDegree > 0)
        {
            JoinPairs(edges, meanDegree / (Nodes - 1), random);
        }

        if (connect)
        {
            edges.JoinComponents(random);
        }

        return edges;
    }

    internal override Graph Build(RandomSequence random) => ListEdges(random).ToGraph();

    /// <summary>
    /// Walks through all pairs, jumping a geometric number of them at a time, so the cost is per edge.
    /// </summary>
    private void JoinPairs(EdgeList edges, double probability, RandomSequence random)
    {
        double logMiss = probability < 1 ? PortableMath.LogOneMinus(probability) : double.NegativeInfinity;
        long lower = -1;
        int higher = 1;
        while (true)
        {
            double skipped = PortableMath.Log(1 - random.Fraction()) / logMiss;
            lower += 1 + (long)Math.Min(skipped, (double)Nodes * Nodes);
            for (; lower >= higher && higher < Nodes; higher++)
            {
                lower -= higher;
            }

            if (higher == Nodes)
            {
                return;
            }

            edges.Add(higher, (int)lower);
        }
    }
}
