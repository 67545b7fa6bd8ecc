using SsEa.Graphs;
using SsEa.Randomness;
using SsEa.Specs;

namespace SsEa.Topologies;

/// <summary>Which pairs of islands have bridges between them.</summary>
internal enum Pattern
{
    Ring,
    Star,
    Torus,
    Complete,
}

/// <summary>Dense islands of consecutive nodes, joined by a few bridges between random nodes.</summary>
internal sealed class Islands(int count, int size, double density, int bridges, Pattern pattern)
    : GraphSource(count * size)
{
    public static Kind<GraphSource> Kind { get; } =
        new(
            "islands",
            "Dense islands joined by a few bridges, by default one in each partition",
            [
                new("count", "16", "islands"),
                new("size", "100", "nodes on each"),
                new("density", "1", "the share of their pairs that are joined"),
                new("bridges", "2", "edges between two neighbouring islands"),
                new("pattern", "ring", "ring, star, torus or complete"),
            ],
            From
        );

    public int Count => count;

    public int Size => size;

    /// <summary>The islands in a row, if they lie on a torus.</summary>
    public int? Columns => pattern == Pattern.Torus ? count / RowsOf(count) : null;

    /// <summary>Whether island 0 is the hub of a star.</summary>
    public bool HasHub => pattern == Pattern.Star;

    internal override double StoredEdges =>
        (Nodes * Math.Max(1, density * (size - 1) / 2)) + ((double)bridges * Neighbours().Count());

    internal override double ShareOfLongEdges => 0;

    internal override int? NaturalPartitions => count;

    internal override bool MayFallApart => bridges == 0;

    /// <summary>The rows of the grid that is nearest to a square.</summary>
    public static int RowsOf(int count) => Enumerable.Range(1, (int)Math.Sqrt(count)).Last(rows => count % rows == 0);

    public override string ToString() =>
        Values.Invariant(
            $"islands:count={count},size={size},density={density},bridges={bridges},pattern={Values.Word(pattern)}"
        );

    internal override Graph Build(RandomSequence random)
    {
        var edges = new EdgeList(Nodes, (int)StoredEdges);
        var island = new ErdosRenyi(size, density * (size - 1), connect: true);
        for (int first = 0; first < Nodes; first += size)
        {
            edges.Add(island.ListEdges(random), first);
        }

        foreach (var (one, other) in Neighbours())
        {
            var built = new HashSet<Edge>();
            while (built.Count < bridges)
            {
                var bridge = new Edge((one * size) + random.Below(size), (other * size) + random.Below(size));
                if (built.Add(bridge))
                {
                    edges.Add(bridge.From, bridge.To);
                }
            }
        }

        return edges.ToGraph();
    }

    private static Islands From(Arguments arguments)
    {
        int count = arguments.Integer("count", 1, Limits.Partitions),
            size = arguments.Integer("size", 2, Limits.Nodes / count);
        var pattern = arguments.Choice<Pattern>("pattern");
        if (pattern == Pattern.Torus && RowsOf(count) == 1)
        {
            throw arguments.Refusal($"a torus needs a count that fills two rows or more, such as 16, not {count}");
        }

        return new Islands(
            count,
            size,
            arguments.Number("density", 0, 1),
            arguments.Integer("bridges", 0, (int)Math.Min(Limits.Edges, (long)size * size)),
            pattern
        );
    }

    private IEnumerable<Edge> Neighbours() =>
        Enumerable
            .Range(0, count)
            .SelectMany(NextTo, (island, next) => new Edge(island, next))
            .Where(pair => pair.From != pair.To)
            .Distinct();

    private IEnumerable<int> NextTo(int island) =>
        pattern switch
        {
            Pattern.Ring => [(island + 1) % count],
            Pattern.Star => [0],
            Pattern.Torus when Columns is { } columns =>
            [
                island - (island % columns) + ((island + 1) % columns),
                (island + columns) % count,
            ],
            _ => Enumerable.Range(0, island),
        };
}
