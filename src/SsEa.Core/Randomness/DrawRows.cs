using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Randomness;

/// <summary>
/// The first draws of some nodes, each node's side by side. So they line up with the words of genomes that lie end to
/// end.
/// </summary>
internal sealed class DrawRows
{
    private readonly int _drawsEach;
    private readonly Column<int> _numbers;
    private readonly Column<int> _firstWords;
    private readonly Column<int> _secondWords;
    private readonly Column<ulong> _draws;

    public DrawRows(int mostNodes, int drawsEach)
    {
        int length = checked(mostNodes * drawsEach);
        _drawsEach = drawsEach;
        _numbers = new(length);
        _firstWords = new(length);
        _secondWords = new(length);
        _draws = new(length);
        for (int i = 0; i < length; i++)
        {
            _numbers[i] = i % drawsEach;
        }
    }

    /// <summary>The rows are valid until the next call.</summary>
    [MethodImpl(Compile.Stage)]
    public Column<ulong> Draw(RandomStream stream, Column<int> nodes, nint count)
    {
        var firstWords = _firstWords;
        var secondWords = _secondWords;
        var draws = _draws;
        nint length = count * _drawsEach;

        Repeat(nodes, count, firstWords);
        stream.Draw(firstWords, _numbers, length, firstWords, secondWords);
        for (nint i = 0; i < length; i += Lanes.Count)
        {
            Vector.Widen(firstWords.Load<Vector<uint>>(i), out var lowFirsts, out var highFirsts);
            Vector.Widen(secondWords.Load<Vector<uint>>(i), out var lowSeconds, out var highSeconds);
            draws.Store(i, lowFirsts | (lowSeconds << 32));
            draws.Store(i + Vector<ulong>.Count, highFirsts | (highSeconds << 32));
        }

        return draws;
    }

    [MethodImpl(Compile.Stage)]
    private void Repeat(Column<int> nodes, nint count, Column<int> rows)
    {
        for (nint i = 0, each = _drawsEach; i < count; i++)
        {
            var node = new Vector<int>(nodes[i]);
            for (nint number = 0; number < each; number += Lanes.Count)
            {
                rows.Store((i * each) + number, node);
            }
        }
    }
}
