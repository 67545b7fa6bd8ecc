namespace SsEa.Actors.Runs;

/// <summary>Collects one answer from each of a fixed set of senders. A repeated answer changes nothing.</summary>
internal sealed class ReplyCollector<T>(int senders)
    where T : class
{
    private readonly T?[] _answers = new T?[senders];
    private int _missing = senders;

    public bool IsComplete => _missing == 0;

    public IEnumerable<T> All => Enumerable.Range(0, _answers.Length).Select(sender => this[sender]);

    public T this[int sender] =>
        _answers[sender] ?? throw new InvalidOperationException($"Sender {sender} has not answered.");

    /// <summary>Returns true if this answer was the last that was missing.</summary>
    public bool Add(int sender, T answer)
    {
        if (_answers[sender] is not null)
        {
            return false;
        }

        _answers[sender] = answer;
        return --_missing == 0;
    }

    public void Clear()
    {
        Array.Clear(_answers);
        _missing = _answers.Length;
    }
}
