using SsEa.Actors.Scheduling;
using SsEa.Measures;

namespace SsEa.Actors.Machines;

/// <summary>
/// Chooses how many generations the coordinator orders at once: a <em>stretch</em>. Within it, partitions wait only
/// for their neighbours. It never changes a result, only how often the barrier is paid for.
/// </summary>
internal sealed class Pace(Assignment run)
{
    private const int LongestInLockstep = 32;
    private const int LongestInAWindow = 500;

    /// <summary>A stretch's births are held in memory until it ends.</summary>
    private const int MostUpdatesWithAncestry = 1 << 21;

    // A checkpoint or an interrupt waits for the stretch to end.
    private static readonly TimeSpan LockstepPatience = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan WindowPatience = TimeSpan.FromSeconds(5);

    private TimeSpan? _generation;

    public void Note(TimeSpan stretch, int generations) => _generation = stretch / generations;

    public int Next(Chronicle chronicle)
    {
        var (longest, patience) =
            run.Settings.Window > 1 ? (LongestInAWindow, WindowPatience) : (LongestInLockstep, LockstepPatience);
        ReadOnlySpan<double> limits =
        [
            chronicle.Foresight,
            _generation is { } known ? patience / known : 1,
            run.CheckpointEvery - (chronicle.Generation % run.CheckpointEvery) ?? longest,
            run.Settings.TracesAncestry ? MostUpdatesWithAncestry / run.Settings.Graph.Nodes : longest,
        ];
        double least = longest;
        foreach (double limit in limits)
        {
            least = Math.Min(least, limit);
        }

        return (int)Math.Max(1, least);
    }
}
