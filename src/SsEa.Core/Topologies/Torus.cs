using SsEa.Graphs;
using SsEa.Randomness;
using SsEa.Specs;

namespace SsEa.Topologies;

/// <summary>A grid that wraps round in both directions, numbered row by row.</summary>
internal sealed class Torus : GraphSource
{
    private const int LongestReach = 2;

    /// <summary>
    /// The textbook's names count the centre. Each says which nodes it has, by their distances along the axes.
    /// </summary>
    private static readonly (string Name, Func<int, int, bool> Has)[] Neighbourhoods =
    [
        ("L5", (x, y) => x + y == 1),
        ("C9", (x, y) => x < 2 && y < 2),
        ("L9", (x, y) => x == 0 || y == 0),
        ("C13", (x, y) => x + y <= 2),
        ("C21", (x, y) => x + y < 4),
        ("C25", (_, _) => true),
    ];

    private readonly int _height;

    // One of each two opposite neighbours, so that every edge is made once.
    private readonly (int X, int Y)[] _steps;

    private Torus(int width, int height, string neighbourhood)
        : base(width * height)
    {
        var has = Array.Find(Neighbourhoods, each => each.Name == neighbourhood).Has;
        Width = width;
        Neighbourhood = neighbourhood;
        _height = height;
        _steps =
        [
            .. from y in Enumerable.Range(0, LongestReach + 1)
            from x in Enumerable.Range(-LongestReach, (2 * LongestReach) + 1)
            where (y > 0 || x > 0) && has(Math.Abs(x), y)
            select (x, y),
        ];
    }

    public static Kind<GraphSource> Kind { get; } =
        new(
            "torus",
            "A grid that wraps round",
            [
                new("width", "100", "columns"),
                new("height", "100", "rows"),
                new("k", "4", "neighbours: 4 or 8"),
                new("neighbourhood", null, "instead of k: L5 (k=4), C9 (k=8), L9, C13, C21 or C25"),
            ],
            From
        );

    public int Width { get; }

    public string Neighbourhood { get; }

    /// <summary>How many steps along an axis its farthest neighbours are.</summary>
    public int Reach => _steps.Max(step => step.Y);

    internal override double StoredEdges => (double)Nodes * _steps.Length;

    internal override double ShareOfLongEdges => 0;

    internal override double NodesBesideARun => 2.0 * Reach * (Width + 1);

    /// <summary>The two that k can name go by it, as stored seeds depend on this text.</summary>
    public override string ToString() =>
        $"torus:width={Width},height={_height},"
        + (Reach == 1 ? $"k={2 * _steps.Length}" : $"neighbourhood={Neighbourhood}");

    internal override Graph Build(RandomSequence random)
    {
        var edges = new EdgeList(Nodes, (int)StoredEdges);
        for (int node = 0; node < Nodes; node++)
        {
            (int y, int x) = Math.DivRem(node, Width);
            foreach (var step in _steps)
            {
                edges.Add(node, ((y + step.Y) % _height * Width) + ((x + Width + step.X) % Width));
            }
        }

        return edges.ToGraph();
    }

    private static Torus From(Arguments arguments)
    {
        int width = arguments.Integer("width", 3, Limits.Nodes);
        int height = arguments.Integer("height", 3, Limits.Nodes);
        if ((long)width * height > Limits.Nodes)
        {
            throw arguments.Refusal($"that is {(long)width * height} nodes, and at most {Limits.Nodes} are allowed");
        }

        string byDegree = arguments.Choice("k", ("4", "L5"), ("8", "C9"));
        string name = arguments.Has("neighbourhood")
            ? arguments.Choice("neighbourhood", Array.ConvertAll(Neighbourhoods, each => (each.Name, each.Name)))
            : byDegree;
        if (arguments.IsGiven("k") && name != byDegree)
        {
            throw arguments.Refusal($"that k means {byDegree}, and not {name}. Give only one of the two");
        }

        var torus = new Torus(width, height, name);
        return Math.Min(width, height) > 2 * torus.Reach
            ? torus
            : throw arguments.Refusal($"{name} needs a width and a height of at least {(2 * torus.Reach) + 1}");
    }
}
