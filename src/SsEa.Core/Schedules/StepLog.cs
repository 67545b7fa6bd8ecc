using SsEa.Partitioning;

namespace SsEa.Schedules;

/// <summary>
/// The steps of a run without a barrier, in an order in which every message is sent before it is taken in. The run's
/// generation goes up whenever the islands together have made as many more updates as there are nodes, so that it
/// stands for as many evaluations as under a barrier.
/// </summary>
/// <remarks>
/// The bytes are stored, as <c>docs/no-barrier.md</c> specifies. Changing them needs a new version of the schedule's
/// file and of checkpoints.
/// </remarks>
internal sealed class StepLog(Layout layout)
{
    private const int BitsInAByte = 7;
    private const int MoreFollow = 1 << BitsInAByte;

    private readonly List<byte> _bytes = [];
    private readonly int[] _bred = new int[layout.Partitions];

    // By receiver and sender: when the last message that was taken in had been sent.
    private readonly int[,] _lastSent = new int[layout.Partitions, layout.Partitions];

    public int Count { get; private set; }

    public long Updates { get; private set; }

    /// <summary>The run's generation that the last step is a part of.</summary>
    public int Generation => (int)((Updates + layout.Nodes - 1) / layout.Nodes);

    public bool IsFull => _bytes.Count >= Limits.ScheduleBytes;

    /// <exception cref="InvalidDataException">The bytes are not those of a log for this layout.</exception>
    public static IEnumerable<Step> Read(byte[] bytes, Layout layout) => new StepLog(layout).AddAll(bytes);

    public static StepLog Of(byte[] bytes, Layout layout)
    {
        var log = new StepLog(layout);
        _ = log.AddAll(bytes).Count();
        return log;
    }

    public int BredBy(int island) => _bred[island];

    /// <summary>Whether the steps that sent these messages are in the log.</summary>
    public bool HasSent(Intake[] taken)
    {
        foreach (var (from, sent) in taken)
        {
            if (sent > _bred[from])
            {
                return false;
            }
        }

        return true;
    }

    public Step Add(int island, Intake[] taken)
    {
        Write(island);
        Write(taken.Length);
        foreach (var (from, sent) in taken)
        {
            Write(from);
            Write(sent - _lastSent[island, from]);
            _lastSent[island, from] = sent;
        }

        Updates += layout.SizeOf(island);
        return new Step(++Count, Generation, island, ++_bred[island], taken);
    }

    public byte[] ToArray() => [.. _bytes];

    private static int ReadUpTo(BinaryReader reader, long most) =>
        reader.Read7BitEncodedInt() is >= 0 and var number && number <= most
            ? number
            : throw new InvalidDataException("The schedule is not one of this run.");

    private IEnumerable<Step> AddAll(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        while (reader.BaseStream.Position < bytes.Length)
        {
            int island = ReadUpTo(reader, layout.Partitions - 1);
            var taken = new Intake[ReadUpTo(reader, bytes.Length)];
            for (int i = 0; i < taken.Length; i++)
            {
                int from = ReadUpTo(reader, layout.Partitions - 1);
                int last = i > 0 && taken[i - 1].From == from ? taken[i - 1].Sent : _lastSent[island, from];
                taken[i] = new Intake(from, last + ReadUpTo(reader, _bred[from] - last));
            }

            yield return Add(island, taken);
        }
    }

    private void Write(int number)
    {
        for (; number >= MoreFollow; number >>= BitsInAByte)
        {
            _bytes.Add((byte)(number | MoreFollow));
        }

        _bytes.Add((byte)number);
    }
}
