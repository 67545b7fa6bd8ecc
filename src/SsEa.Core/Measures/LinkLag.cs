using SsEa.Schedules;
using SsEa.Settings;

namespace SsEa.Measures;

/// <summary>
/// How stale the messages of one link were, in a run without a barrier. A message's <em>lag</em> is the receiver's own
/// generation when it took the message in, minus the sender's when it sent it. So it is 0 in lockstep, and negative if
/// the sender was ahead. A simulated delay comes on top. The lags are null if every message was lost.
/// </summary>
/// <param name="From">The sender.</param>
/// <param name="To">The receiver.</param>
/// <param name="Messages">Those that were taken in, lost ones included.</param>
/// <param name="Lost">Those of them that were lost. They have no lag.</param>
/// <param name="Skipped">Those before the last of them that were not sent, as the receiver was too far behind.</param>
/// <param name="MeanLag">The mean of the lags.</param>
/// <param name="LeastLag">The lowest.</param>
/// <param name="GreatestLag">The highest.</param>
public readonly record struct LinkLag(
    int From,
    int To,
    int Messages,
    int Lost,
    int Skipped,
    double? MeanLag,
    int? LeastLag,
    int? GreatestLag
);

/// <summary>Works out the lags of a run from its steps.</summary>
internal sealed class LagTally
{
    private readonly Dictionary<(int From, int To), Sums> _links = [];
    private readonly int _window;

    public LagTally(ResolvedSettings run, IEnumerable<Step> steps)
    {
        _window = run.Coupling.Window;
        foreach (var step in steps)
        {
            foreach (var (from, sent) in step.Taken)
            {
                if (!_links.TryGetValue((from, step.Island), out var sums))
                {
                    _links[(from, step.Island)] = sums = new Sums();
                }

                sums.Add(sent, run.Loses(from, step.Island, sent) ? null : step.IslandGeneration - 1 - sent);
            }
        }
    }

    public LinkLag[] Links => [.. _links.OrderBy(link => link.Key).Select(link => Describe(link.Key, link.Value))];

    /// <summary>Over all links, without the sign: what one island is behind, the other is ahead.</summary>
    public double? MeanAbsolute =>
        _links.Values.Sum(sums => (long)sums.Arrived) is > 0 and long arrived
            ? (double)_links.Values.Sum(sums => sums.AbsoluteLag) / arrived
            : null;

    public int? GreatestAbsolute =>
        _links.Values.Max(sums => sums.Arrived > 0 ? Math.Max(-sums.Least, sums.Greatest) : (int?)null);

    private LinkLag Describe((int From, int To) link, Sums sums) =>
        new(
            link.From,
            link.To,
            sums.Messages,
            sums.Messages - sums.Arrived,
            (sums.LastSent / _window) + 1 - sums.Messages,
            sums.Arrived > 0 ? (double)sums.Lag / sums.Arrived : null,
            sums.Arrived > 0 ? sums.Least : null,
            sums.Arrived > 0 ? sums.Greatest : null
        );

    private sealed class Sums
    {
        public int Messages { get; private set; }

        public int LastSent { get; private set; }

        public int Arrived { get; private set; }

        public long Lag { get; private set; }

        public long AbsoluteLag { get; private set; }

        public int Least { get; private set; } = int.MaxValue;

        public int Greatest { get; private set; } = int.MinValue;

        public void Add(int sent, int? lagUnlessLost)
        {
            Messages++;
            LastSent = sent;
            if (lagUnlessLost is { } lag)
            {
                Arrived++;
                Lag += lag;
                AbsoluteLag += Math.Abs(lag);
                Least = Math.Min(Least, lag);
                Greatest = Math.Max(Greatest, lag);
            }
        }
    }
}
