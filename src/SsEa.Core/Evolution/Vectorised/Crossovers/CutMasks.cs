using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Crossovers;

/// <summary>
/// For any cut, a genome's worth of bits that are set before it. Each is a window on a row of ones and then zeros, so
/// it costs nothing to make. There is a row for each of the eight places of a cut within a byte.
/// </summary>
internal sealed class CutMasks
{
    private readonly int _bytes;
    private readonly int _rowLength;

    public CutMasks(int words)
    {
        _bytes = 8 * words;
        _rowLength = (2 * _bytes) + Vector<byte>.Count;
        Rows = new(8 * _rowLength);
        for (int bit = 0; bit < 8; bit++)
        {
            Rows.Slice(bit * _rowLength, _bytes).Fill(byte.MaxValue);
            Rows[(bit * _rowLength) + _bytes] = (byte)((1 << bit) - 1);
        }
    }

    public Column<byte> Rows { get; }

    /// <summary>Where the masks of the cuts before some bits start in the <see cref="Rows"/>.</summary>
    [MethodImpl(Compile.Inline)]
    public Vector<int> StartsOf(Vector<int> cuts) =>
        ((cuts & new Vector<int>(7)) * _rowLength) + new Vector<int>(_bytes) - (cuts >> 3);
}
