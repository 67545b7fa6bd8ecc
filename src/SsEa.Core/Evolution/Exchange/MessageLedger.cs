using System.Runtime.CompilerServices;
using SsEa.Partitioning;
using SsEa.Tracing;
using SsEa.Vectors;

namespace SsEa.Evolution.Exchange;

/// <summary>The open messages of a ledger, and for each ghost when it was sent, and when it was last adopted.</summary>
internal sealed record LedgerState(BoundaryMessage[] Open, int[] SentAt, int[] AdoptedAs);

/// <summary>
/// Knows which message brought each of a partition's ghosts. A message stays open until the last of its genomes is
/// replaced, because only then is it certain how many were adopted. One of migrants leaves no ghosts.
/// </summary>
internal sealed class MessageLedger
{
    private const int Never = -1;

    private readonly Subgraph _graph;
    private readonly bool _isLoose;
    private readonly ushort[] _borders;

    // For each border, by generation. In lockstep there is just one, which renews the whole border.
    private readonly List<Account>[] _open;

    // For each ghost: the generation of its message, and that of the last message from which it was adopted.
    private readonly int[] _sentAt;
    private readonly int[] _adoptedAs;

    public MessageLedger(Subgraph graph, bool isLoose)
    {
        _graph = graph;
        _isLoose = isLoose && graph.GhostCount > 0;
        _borders = new ushort[graph.GhostCount];
        _open = Array.ConvertAll(graph.Links.Senders, _ => new List<Account>());
        _sentAt = [.. Enumerable.Repeat(Never, isLoose ? graph.GhostCount : 0)];
        _adoptedAs = [.. Enumerable.Repeat(Never, graph.GhostCount)];
        for (int border = 0; border < graph.Borders.Length; border++)
        {
            int end = border + 1 < _open.Length ? graph.Borders[border + 1].FirstGhost : graph.GhostCount;
            _borders.AsSpan(graph.Borders[border].FirstGhost..end).Fill((ushort)border);
        }
    }

    public void Enter(int border, int generation, MessageStats stats) =>
        _open[border]
            .Add(
                new Account(
                    new BoundaryMessage(
                        generation,
                        _graph.Links.Senders[border],
                        _graph.Partition,
                        stats.Genomes,
                        stats.BestFitness,
                        stats.Optima,
                        stats.IsLost ? Fate.Lost : Fate.Pending,
                        0
                    )
                )
            );

    public void Deliver(int border, int sent, BoundaryPayload payload)
    {
        var account = Find(border, sent);
        account.Message.Fate = account.Message.Fate == Fate.Lost ? Fate.Lost : Fate.Delivered;
        for (int genome = 0; _isLoose && genome < payload.Fitness.Length; genome++)
        {
            ref int sentAt = ref _sentAt[_graph.Borders[border].FirstGhost + payload.PlaceOf(genome)];
            if (sentAt != Never)
            {
                Find(border, sentAt).Ghosts--;
            }

            sentAt = sent;
            account.Ghosts++;
        }
    }

    /// <summary>
    /// Counts a birth from a ghost, and returns the generation of the message that brought the ghost.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public int Adopt(int ghost)
    {
        var account = _isLoose ? Find(_borders[ghost], _sentAt[ghost]) : _open[_borders[ghost]][0];
        int sent = account.Message.Generation;
        account.Message.Adopted += _adoptedAs[ghost] != sent ? 1 : 0;
        return _adoptedAs[ghost] = sent;
    }

    /// <summary>Counts an immigrant that has changed a node's genome.</summary>
    public void AdoptMigrant(int link, int sent) => Find(link, sent).Message.Adopted++;

    /// <summary>Gives up the messages that can no longer change, or at the end of the run all of them.</summary>
    [MethodImpl(Compile.Stage)]
    public BoundaryMessage[] Close(bool isEnd)
    {
        var closed = new List<BoundaryMessage>(_open.Length);
        foreach (var accounts in _open)
        {
            int kept = 0;
            for (int i = 0; i < accounts.Count; i++)
            {
                if (isEnd || (accounts[i].Ghosts == 0 && accounts[i].Message.Fate != Fate.Pending))
                {
                    closed.Add(accounts[i].Message);
                }
                else
                {
                    accounts[kept++] = accounts[i];
                }
            }

            accounts.RemoveRange(kept, accounts.Count - kept);
        }

        return [.. closed];
    }

    public LedgerState Save() =>
        new(
            [.. _open.SelectMany(accounts => accounts, (_, account) => account.Message)],
            [.. _sentAt],
            [.. _adoptedAs]
        );

    public void Restore(LedgerState state)
    {
        foreach (var message in state.Open)
        {
            _open[Array.IndexOf(_graph.Links.Senders, message.From)].Add(new(message));
        }

        state.SentAt.CopyTo(_sentAt, 0);
        state.AdoptedAs.CopyTo(_adoptedAs, 0);
        foreach (int ghost in Enumerable.Range(0, _sentAt.Length).Where(ghost => _sentAt[ghost] != Never))
        {
            Find(_borders[ghost], _sentAt[ghost]).Ghosts++;
        }
    }

    private Account Find(int border, int sent)
    {
        var accounts = _open[border];
        int low = 0;
        var high = _open[border].Count - 1;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = accounts[middle].Message.Generation < sent ? (middle + 1, high) : (low, middle);
        }

        return accounts[low];
    }

    private sealed class Account(BoundaryMessage message)
    {
        public BoundaryMessage Message = message;

        /// <summary>How many of its genomes the partition still reads after this generation.</summary>
        public int Ghosts;
    }
}
