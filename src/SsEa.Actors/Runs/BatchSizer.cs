using SsEa.Actors.Protocol;

namespace SsEa.Actors.Runs;

/// <summary>
/// Chooses how many generations the partitions breed between two barriers: a <em>batch</em>. Within it, partitions wait
/// only for their neighbours. It never changes a result, only how often the barrier is paid for.
/// </summary>
internal sealed class BatchSizer(Assignment run)
{
    private const int LongestInLockstep = 32;
    private const int LongestInAWindow = 500;

    // A checkpoint or an interrupt waits for the batch to end.
    private static readonly TimeSpan LongestTimeInLockstep = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestTimeInAWindow = TimeSpan.FromSeconds(5);

    private TimeSpan? _generation;

    public void Note(TimeSpan batch, int generations) => _generation = batch / generations;

    /// <param name="generation">The last that was bred.</param>
    /// <param name="lookahead">How many more need no decision.</param>
    public int Next(int generation, int lookahead)
    {
        int longest = run.Settings.Window > 1 ? LongestInAWindow : LongestInLockstep;
        var longestTime = run.Settings.Window > 1 ? LongestTimeInAWindow : LongestTimeInLockstep;
        ReadOnlySpan<double> limits =
        [
            lookahead,
            _generation is { } known ? longestTime / known : 1,
            run.Settings.CheckpointEvery - (generation % run.Settings.CheckpointEvery) ?? longest,
            run.Settings.TracesAncestry ? Limits.BirthsInABatch / run.Settings.Graph.Nodes : longest,
        ];
        double least = longest;
        foreach (double limit in limits)
        {
            least = Math.Min(least, limit);
        }

        return (int)Math.Max(1, least);
    }
}
