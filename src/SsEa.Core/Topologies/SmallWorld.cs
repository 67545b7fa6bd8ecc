using SsEa.Graphs;
using SsEa.Randomness;
using SsEa.Specs;

namespace SsEa.Topologies;

/// <summary>
/// Watts and Strogatz's model: a ring whose edges each have their far end moved with some probability.
/// </summary>
internal sealed class SmallWorld(Ring ring, double rewiring, bool connect) : GraphSource(ring.Nodes)
{
    public static Kind<GraphSource> Kind { get; } =
        new(
            "small-world",
            "A ring with some edges rewired (Watts-Strogatz)",
            [
                .. Ring.Kind.Parameters,
                new("r", "0.01", "the probability of rewiring"),
                new("connect", "true", "join stray components to the largest"),
            ],
            arguments => new SmallWorld(Ring.From(arguments), arguments.Number("r", 0, 1), arguments.Flag("connect"))
        );

    public double Rewiring => rewiring;

    internal override double StoredEdges => ring.StoredEdges;

    internal override double ShareOfLongEdges => rewiring;

    internal override bool MayFallApart => !connect;

    public override string ToString() =>
        Values.Invariant($"small-world:n={Nodes},k={ring.Degree},r={rewiring}{(connect ? "" : ",connect=false")}");

    internal override Graph Build(RandomSequence random)
    {
        var edges = ring.ListEdges();
        Rewire(edges.Edges, random);
        if (connect)
        {
            edges.JoinComponents(random);
        }

        return edges.ToGraph();
    }

    private void Rewire(Span<Edge> edges, RandomSequence random)
    {
        var shortcuts = new HashSet<Edge>();
        int[] degrees = new int[Nodes];
        Array.Fill(degrees, ring.Degree);
        foreach (ref var edge in edges)
        {
            // A node that is joined to all the others has nowhere to move its edge.
            if (random.Fraction() >= rewiring || degrees[edge.From] == Nodes - 1)
            {
                continue;
            }

            Edge shortcut;
            do
            {
                shortcut = edge with { To = random.Below(Nodes) };
            } while (shortcut.To == shortcut.From || IsStillOnRing(shortcut, edges) || !shortcuts.Add(shortcut));

            degrees[edge.To]--;
            degrees[shortcut.To]++;
            edge = shortcut;
        }
    }

    private bool IsStillOnRing(Edge edge, ReadOnlySpan<Edge> edges) =>
        ring.IndexOf(edge) is >= 0 and var index && edges[index] == edge;
}
