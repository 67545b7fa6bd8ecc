using SsEa.Graphs;
using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Settings;

namespace SsEa.Tracing;

/// <summary>
/// The coordinator's share of a trace. It joins the partitions' pieces, and adds what none of them knows: each
/// optimum's number, and each node's distance from N0.
/// </summary>
/// <param name="graph">The whole graph.</param>
/// <param name="layout">Who owns its nodes.</param>
/// <param name="run">The run.</param>
internal sealed class TraceMerger(Graph graph, Layout layout, ResolvedSettings run)
{
    private readonly Dictionary<UInt128, int> _numbers = [];
    private readonly List<BoundaryMessage> _messages = [];
    private readonly List<OptimalBirth> _optima = [];
    private readonly List<Birth> _births = [];
    private readonly List<Snapshot> _snapshots = [];
    private readonly List<BestBirth> _bests = [];
    private readonly List<Loss> _losses = [];
    private readonly List<ScheduleEntry> _steps = [];
    private int[]? _distances;

    /// <summary>The size of what it holds.</summary>
    public long Bytes { get; private set; }

    /// <summary>Adds a piece of a generation that the statistics have just recorded.</summary>
    public void Add(TracePiece piece, RunStatistics statistics)
    {
        var history = statistics.History;
        Bytes += piece.Bytes;
        _messages.AddRange(piece.Messages);
        _births.AddRange(piece.Births);
        _snapshots.AddRange(piece.Snapshots);
        _steps.AddRange(piece.Steps);
        _bests.AddRange(piece.Bests.Where(best => best.Birth.Fitness == statistics.Best.Score));
        _losses.AddRange(
            piece.Losses.Where(loss => loss.Fitness >= run.Optimum || loss.Fitness == statistics.Best.Score)
        );
        for (int number = _numbers.Count; number < history.OptimaListed.Count; number++)
        {
            ulong[] genome = new ulong[run.Genomes.Words];
            run.Genomes.Parse(history.OptimaListed[number].Genome, genome);
            _numbers.Add(run.Genomes.OptimumHashOf(genome), number);
        }

        foreach (var optimum in piece.Optima)
        {
            // An optimum can be made and lost again between the ends of two generations, and so before there is an N0.
            _distances ??= history.OptimaListed is [var first, ..] ? DistancesFrom(first.Node) : null;
            _optima.Add(
                optimum with
                {
                    Optimum = _numbers.GetValueOrDefault(optimum.Hash, -1),
                    Distance = _distances?[optimum.Birth.Node] ?? -1,
                }
            );
        }
    }

    /// <summary>Hands over all that it holds.</summary>
    public TracePiece Take()
    {
        var piece = new TracePiece([.. _messages], [.. _optima], [.. _births], [.. _snapshots])
        {
            Bests = [.. _bests],
            Losses = [.. _losses],
            Steps = [.. _steps],
        };
        _steps.Clear();
        _bests.Clear();
        _losses.Clear();
        _messages.Clear();
        _optima.Clear();
        _births.Clear();
        _snapshots.Clear();
        Bytes = 0;
        return piece;
    }

    private int[] DistancesFrom(int source) =>
        graph.DistancesFrom(source, node => !run.Coupling.CutsEdges || layout.OwnerOf(node) == layout.OwnerOf(source));
}
