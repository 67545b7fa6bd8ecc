using SsEa.Measures;
using SsEa.Schedules;

namespace SsEa.Testing;

/// <summary>A stored schedule, read plainly as <c>docs/no-barrier.md</c> specifies it.</summary>
internal static class ReferenceSchedule
{
    public static IEnumerable<(int Island, (int From, int Generation)[] Messages)> StepsOf(Schedule schedule)
    {
        using var reader = new BinaryReader(new MemoryStream(schedule.Steps));
        var lastSent = new Dictionary<(int From, int To), int>();
        while (reader.BaseStream.Position < reader.BaseStream.Length)
        {
            int island = reader.Read7BitEncodedInt();
            var messages = new (int, int)[reader.Read7BitEncodedInt()];
            for (int i = 0; i < messages.Length; i++)
            {
                var link = (From: reader.Read7BitEncodedInt(), island);
                lastSent[link] = lastSent.GetValueOrDefault(link) + reader.Read7BitEncodedInt();
                messages[i] = (link.From, lastSent[link]);
            }

            yield return (island, messages);
        }
    }

    /// <summary>The measures of each link, from its messages in the order in which they were taken in.</summary>
    public static IEnumerable<LinkLag> LinksOf(
        IEnumerable<(int From, int To, int Sent, int? Lag)> messages,
        int every
    ) =>
        from message in messages
        group message by (message.From, message.To) into link
        orderby link.Key
        let sent = link.Select(message => message.Sent).ToList()
        let lags = link.Select(message => message.Lag).ToList()
        select new LinkLag(
            link.Key.From,
            link.Key.To,
            sent.Count,
            lags.Count(lag => lag is null),
            Enumerable.Range(0, sent[^1]).Count(generation => generation % every == 0 && !sent.Contains(generation)),
            lags.Average(),
            lags.Min(),
            lags.Max()
        );
}
