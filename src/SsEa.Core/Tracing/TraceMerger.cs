using SsEa.Graphs;
using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Problems;

namespace SsEa.Tracing;

/// <summary>
/// The coordinator's share of a trace. It joins the partitions' pieces, and adds what none of them knows: each
/// optimum's number, and each node's distance from N0.
/// </summary>
/// <param name="graph">The whole graph.</param>
/// <param name="layout">Who owns its nodes.</param>
/// <param name="coupling">Whether the edges between partitions count.</param>
internal sealed class TraceMerger(Graph graph, Layout layout, Coupling coupling)
{
    private readonly Dictionary<UInt128, int> _numbers = [];
    private readonly List<BoundaryMessage> _messages = [];
    private readonly List<OptimalBirth> _optima = [];
    private readonly List<Birth> _births = [];
    private readonly List<Snapshot> _snapshots = [];
    private int[]? _distances;

    /// <summary>The size of what it holds.</summary>
    public long Bytes { get; private set; }

    /// <summary>Adds a piece of a generation that the history already has.</summary>
    public void Add(TracePiece piece, History history)
    {
        Bytes += piece.Bytes;
        _messages.AddRange(piece.Messages);
        _births.AddRange(piece.Births);
        _snapshots.AddRange(piece.Snapshots);
        for (int number = _numbers.Count; number < history.OptimaListed.Count; number++)
        {
            _numbers.Add(Genome.HashOf(Genome.Parse(history.OptimaListed[number].Genome)), number);
        }

        foreach (var optimum in piece.Optima)
        {
            _distances ??= DistancesFrom(history.OptimaListed[0].Node);
            _optima.Add(
                optimum with
                {
                    Optimum = _numbers.GetValueOrDefault(optimum.Hash, -1),
                    Distance = _distances[optimum.Birth.Node],
                }
            );
        }
    }

    /// <summary>Hands over all that it holds.</summary>
    public TracePiece Take()
    {
        var piece = new TracePiece([.. _messages], [.. _optima], [.. _births], [.. _snapshots]);
        _messages.Clear();
        _optima.Clear();
        _births.Clear();
        _snapshots.Clear();
        Bytes = 0;
        return piece;
    }

    private int[] DistancesFrom(int source) =>
        graph.DistancesFrom(source, node => !coupling.IsIsolated || layout.OwnerOf(node) == layout.OwnerOf(source));
}
