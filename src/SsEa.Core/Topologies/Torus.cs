using SsEa.Graphs;
using SsEa.Randomness;
using SsEa.Specs;

namespace SsEa.Topologies;

/// <summary>A grid that wraps round in both directions, numbered row by row, with 4 or 8 neighbours a node.</summary>
internal sealed class Torus(int width, int height, int degree) : GraphSource(width * height)
{
    public static Kind<GraphSource> Kind { get; } =
        new(
            "torus",
            "A grid that wraps round",
            [new("width", "100", "columns"), new("height", "100", "rows"), new("k", "4", "neighbours: 4 or 8")],
            arguments =>
            {
                int width = arguments.Integer("width", 3, Limits.Nodes),
                    height = arguments.Integer("height", 3, Limits.Nodes);
                int degree = arguments.Choice("k", ("4", 4), ("8", 8));
                return (long)width * height <= Limits.Nodes
                    ? new Torus(width, height, degree)
                    : throw arguments.Refusal(
                        $"that is {(long)width * height} nodes, and at most {Limits.Nodes} are allowed"
                    );
            }
        );

    public int Width => width;

    internal override double StoredEdges => (double)Nodes * degree / 2;

    internal override double ShareOfLongEdges => 0;

    internal override double NodesBesideARun => 2.0 * (width + 1);

    public override string ToString() => Values.Invariant($"torus:width={width},height={height},k={degree}");

    internal override Graph Build(RandomSequence random)
    {
        var edges = new EdgeList(Nodes, (int)StoredEdges);
        for (int node = 0; node < Nodes; node++)
        {
            (int y, int x) = Math.DivRem(node, width);
            edges.Add(node, At(x + 1, y));
            edges.Add(node, At(x, y + 1));
            if (degree == 8)
            {
                edges.Add(node, At(x + 1, y + 1));
                edges.Add(node, At(x + width - 1, y + 1));
            }
        }

        return edges.ToGraph();
    }

    private int At(int x, int y) => (y % height * width) + (x % width);
}
