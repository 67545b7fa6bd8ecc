namespace SsEa.Actors.Runs.BarrierFree;

/// <summary>
/// The messages that one actor has sent to another, and that the other is not yet known to have dealt with. It keeps
/// a mailbox within bounds however far the sender runs ahead.
/// </summary>
internal sealed class SendWindow
{
    private readonly Queue<(int Generation, long Bytes)> _open = [];
    private long _bytes;

    public bool IsFull => _open.Count >= Limits.WaitingMessages || _bytes >= Limits.WaitingBytes;

    public void Add(int generation, long bytes)
    {
        _open.Enqueue((generation, bytes));
        _bytes += bytes;
    }

    public void ConfirmUpTo(int generation)
    {
        while (_open.TryPeek(out var oldest) && oldest.Generation <= generation)
        {
            _bytes -= _open.Dequeue().Bytes;
        }
    }

    /// <summary>The receiver's side. It confirms each quarter of a window, so a full one always opens again.</summary>
    internal struct Receiver
    {
        private int _messages;
        private long _bytes;

        /// <summary>Counts a message that is dealt with. Returns true if it is time to tell the sender.</summary>
        public bool MustConfirm(long bytes)
        {
            _messages++;
            _bytes += bytes;
            bool isDue = _messages >= Limits.WaitingMessages / 4 || _bytes >= Limits.WaitingBytes / 4;
            this = isDue ? default : this;
            return isDue;
        }
    }
}
