using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Randomness;

/// <summary>
/// The random numbers of one node in one generation, as operators get them. Each is named by its purpose and index, and
/// asking twice gives the same. <c>docs/randomness.md</c> says which are taken.
/// </summary>
/// <remarks>A draw costs little more for a group of nodes than for one, so each is made for the node's group.</remarks>
/// <param name="nodes">The nodes that it can move to.</param>
/// <param name="streamOf">The run's stream of a purpose and generation.</param>
internal sealed class NodeDraws(Column<int> nodes, Func<Purpose, int, RandomStream> streamOf)
{
    private const int GroupSize = Lanes.Padding;

    private readonly GroupWords[] _words = new GroupWords[(int)Enum.GetValues<Purpose>().Max() + 1];
    private int _generation = -1;
    private int _firstOfGroup;
    private int _lane;

    public int Generation => _generation;

    /// <summary>Moves to the node at an index.</summary>
    [MethodImpl(Compile.Inline)]
    public void MoveTo(int generation, int index)
    {
        _lane = index % GroupSize;
        if (index - _lane != _firstOfGroup || generation != _generation)
        {
            StartGroup(generation, index - _lane);
        }
    }

    /// <summary>Call this when other nodes have been written into the column.</summary>
    public void Forget() => _firstOfGroup = -1;

    /// <summary>32 random bits. Words 2d and 2d + 1 are the halves of draw d.</summary>
    [MethodImpl(Compile.Inline)]
    public int Word(Purpose purpose, int index) => WordsUpTo(purpose, index).Rows[(index * GroupSize) + _lane];

    /// <summary>
    /// The first words of a purpose, for a loop that reads many. They are valid until the next call of any method here.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public NodeWords Words(Purpose purpose, int count) => new(WordsUpTo(purpose, count - 1).Rows.From(_lane));

    /// <summary>One of 0 to <paramref name="bound"/> − 1, from one word.</summary>
    [MethodImpl(Compile.Inline)]
    public int Below(Purpose purpose, int index, int bound) => RandomStream.Below(Word(purpose, index), bound);

    [MethodImpl(Compile.Inline)]
    private ref GroupWords WordsUpTo(Purpose purpose, int index)
    {
        ref var words = ref _words[(int)purpose];
        if ((uint)index >= (uint)words.Count)
        {
            DrawUpTo(ref words, purpose, index);
        }

        return ref words;
    }

    [MethodImpl(Compile.Stage)]
    private void StartGroup(int generation, int first)
    {
        foreach (ref var words in _words.AsSpan())
        {
            words.Count = 0;
            if (generation != _generation)
            {
                words.Stream = null;
            }
        }

        _generation = generation;
        _firstOfGroup = first;
    }

    [MethodImpl(Compile.Stage)]
    private void DrawUpTo(ref GroupWords words, Purpose purpose, int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        int room = checked((index + 2) * GroupSize);
        if (words.Rows.Length < room)
        {
            words.Rows = words.Rows.GrownTo(checked(2 * room));
        }

        var stream = words.Stream ??= streamOf(purpose, _generation);
        int size = Math.Min(GroupSize, nodes.Length - _firstOfGroup);
        for (; words.Count <= index; words.Count += 2)
        {
            var row = words.Rows.From(words.Count * GroupSize);
            stream.Draw(nodes.From(_firstOfGroup), words.Count / 2, size, row, row.From(GroupSize));
        }
    }

    /// <summary>The first words of one purpose: a row for each index, with a word for each node of the group.</summary>
    private struct GroupWords
    {
        public Column<int> Rows;
        public int Count;
        public RandomStream? Stream;
    }
}

/// <summary>Some of one node's words, which lie a row of its group apart.</summary>
internal readonly ref struct NodeWords(Column<int> rows)
{
    public int this[int index]
    {
        [MethodImpl(Compile.Inline)]
        get => rows[(nint)index * Lanes.Padding];
    }

    [MethodImpl(Compile.Inline)]
    public ulong Draw(int number) => (uint)this[2 * number] | ((ulong)this[(2 * number) + 1] << 32);
}
