using SsEa.Studies.Results;
using SsEa.Tracing;

namespace SsEa.Studies.Traces;

/// <summary>
/// Works out for the best genomes what the coordinator does for optima. It could not, as only the end shows which are
/// best.
/// </summary>
internal static class BestSpread
{
    /// <param name="trace">The run.</param>
    /// <param name="births">Those of its best fitness, each with its genome's hash.</param>
    /// <param name="losses">Those of that fitness.</param>
    public static Spread Of(StoredTrace trace, IEnumerable<(Birth Birth, string Hash)> births, Loss[] losses)
    {
        var all = births.OrderBy(each => (each.Birth.Time, each.Birth.Node)).ToList();
        if (all is not [var first, ..])
        {
            throw trace.Damaged(TraceFile.Best);
        }

        int island = trace.Layout.OwnerOf(first.Birth.Node);

        int[] distances = trace.Graph.DistancesFrom(first.Birth.Node, node =>
            !trace.Settings.CutsEdges || trace.Layout.OwnerOf(node) == island
        );
        var numbers = all.Select(each => each.Hash)
            .Distinct()
            .Index()
            .ToDictionary(each => each.Item, each => each.Index);

        // A node gains the best fitness with its first birth, and with the first after each loss.
        var lossesOf = losses.ToLookup(loss => loss.Node);
        var gains = all.Select(each => each.Birth)
            .DistinctBy(birth => (birth.Node, lossesOf[birth.Node].Count(loss => loss.Time.CompareTo(birth.Time) < 0)))
            .ToHashSet();
        return new Spread(
            trace.Layout.Nodes,
            all.Select(each => new OptimalBirth(each.Birth, default, gains.Contains(each.Birth))
            {
                Optimum = numbers[each.Hash],
                Distance = distances[each.Birth.Node],
            }),
            losses,
            areAllOne: false,
            () => trace.Damaged(TraceFile.Best)
        );
    }
}
