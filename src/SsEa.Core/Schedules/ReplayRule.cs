namespace SsEa.Schedules;

/// <summary>What a schedule says of one link into an island.</summary>
/// <param name="From">The sender.</param>
/// <param name="Sent">The sender's generation for each message that was taken in, ascending.</param>
/// <param name="TakenAfter">The receiver's generation for each.</param>
internal sealed record LinkSchedule(int From, int[] Sent, int[] TakenAfter)
{
    /// <summary>Those of each island.</summary>
    public static LinkSchedule[][] Of(IEnumerable<Step> steps, int islands)
    {
        var byIsland = steps
            .SelectMany(
                step => step.Taken,
                (step, each) => (To: step.Island, each.From, each.Sent, TakenAfter: step.IslandGeneration - 1)
            )
            .GroupBy(each => (each.From, each.To), each => (each.Sent, each.TakenAfter))
            .ToLookup(
                link => link.Key.To,
                link => new LinkSchedule(
                    link.Key.From,
                    [.. link.Select(each => each.Sent)],
                    [.. link.Select(each => each.TakenAfter)]
                )
            );
        return [.. Enumerable.Range(0, islands).Select(island => byIsland[island].ToArray())];
    }
}

/// <summary>Takes in each message when a stored run did, and drops those that it never took in.</summary>
internal sealed class ReplayRule(LinkSchedule[] links) : IIntakeRule
{
    private readonly Dictionary<int, LinkSchedule> _links = links.ToDictionary(link => link.From);

    // By sender: how many of its messages are due by the generation that was last asked about.
    private readonly Dictionary<int, int> _due = [];

    public int Awaited(int neighbour, int generation)
    {
        if (!_links.TryGetValue(neighbour, out var link))
        {
            return 0;
        }

        int due = _due.GetValueOrDefault(neighbour);
        while (due < link.Sent.Length && link.TakenAfter[due] <= generation)
        {
            due++;
        }

        _due[neighbour] = due;
        return due == 0 ? 0 : link.Sent[due - 1];
    }

    public bool IsWanted(Intake message) =>
        _links.TryGetValue(message.From, out var link) && Array.BinarySearch(link.Sent, message.Sent) >= 0;

    public bool IsDue(Intake message, int generation) => message.Sent <= Awaited(message.From, generation);
}
