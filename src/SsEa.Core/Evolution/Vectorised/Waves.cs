using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised;

/// <summary>
/// Sorts a block of turns into <em>waves</em>, so that each turn reads only what turns of earlier waves have written.
/// </summary>
/// <remarks>
/// No turn overwrites anything. Each makes a new <em>version</em> of its cell, so a turn that comes later may run
/// earlier. Version c is what cell c held before the block, and the versions of the turns follow those of the cells.
/// </remarks>
internal sealed class Waves
{
    private readonly int _cells;
    private readonly Column<Write> _lastWrites;
    private readonly Column<int> _waveOfTurn;

    // At first the size of each wave, from wave 1, and then where it ends among the sorted turns.
    private readonly Column<int> _ends;

    public Waves(Population population)
    {
        _cells = population.Cells.Length;
        _lastWrites = new([.. Enumerable.Range(0, _cells).Select(cell => new Write(cell, Wave: 0))]);
        _waveOfTurn = Block.NewColumn<int>(population);
        _ends = new(_waveOfTurn.Length + 1);
        Turns = Block.NewColumn<int>(population);
    }

    public int Count { get; private set; }

    /// <summary>The block's turns, counted from its first, wave after wave.</summary>
    public Column<int> Turns { get; }

    /// <summary>Where a wave ends among the <see cref="Turns"/>. Waves count from 1.</summary>
    public int EndOf(int wave) => _ends[wave];

    /// <param name="cells">The cell that each turn writes.</param>
    /// <param name="count">The turns.</param>
    /// <param name="reads">Rows with a cell that each turn reads. They become the versions that it reads.</param>
    /// <param name="stride">The distance from one row to the next.</param>
    public void Plan(Column<int> cells, int count, Column<int> reads, int stride)
    {
        Count = FindWaves(cells, count, reads, stride);
        SortTurns(count);
        Forget(cells, count);
    }

    [MethodImpl(Compile.Stage)]
    private int FindWaves(Column<int> cells, nint count, Column<int> reads, nint stride)
    {
        var lastWrites = _lastWrites;
        var waveOfTurn = _waveOfTurn;
        int waves = 0;
        for (nint turn = 0, end = reads.Length; turn < count; turn++)
        {
            int latest = 0;
            for (nint read = turn; read < end; read += stride)
            {
                var write = lastWrites[reads[read]];
                reads[read] = write.Version;
                latest = Lanes.Greater(latest, write.Wave);
            }

            lastWrites[cells[turn]] = new Write(_cells + (int)turn, latest + 1);
            waveOfTurn[turn] = latest + 1;
            waves = Math.Max(waves, latest + 1);
        }

        return waves;
    }

    /// <summary>A counting sort.</summary>
    [MethodImpl(Compile.Stage)]
    private void SortTurns(nint count)
    {
        var waveOfTurn = _waveOfTurn;
        var ends = _ends;
        var turns = Turns;
        ends.Slice(0, Count + 1).Clear();
        for (nint turn = 0; turn < count; turn++)
        {
            ends[waveOfTurn[turn]]++;
        }

        for (int wave = 1, start = 0; wave <= Count; wave++)
        {
            int size = ends[wave];
            ends[wave] = start;
            start += size;
        }

        for (nint turn = 0; turn < count; turn++)
        {
            turns[ends[waveOfTurn[turn]]++] = (int)turn;
        }
    }

    [MethodImpl(Compile.Stage)]
    private void Forget(Column<int> cells, nint count)
    {
        var lastWrites = _lastWrites;
        for (nint turn = 0; turn < count; turn++)
        {
            lastWrites[cells[turn]] = new Write(cells[turn], Wave: 0);
        }
    }

    private readonly record struct Write(int Version, int Wave);
}
