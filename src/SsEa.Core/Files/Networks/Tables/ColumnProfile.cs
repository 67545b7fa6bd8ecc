using System.Collections;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace SsEa.Files.Networks.Tables;

/// <summary>
/// What a table's first columns hold. Two columns of nodes share many names and seldom have the same in one row, and a
/// time or an edge's number does neither.
/// </summary>
internal sealed class ColumnProfile
{
    private const int Columns = 4;

    /// <summary>Where a column has many names, they are told apart by so many bits of their number or hash.</summary>
    private const int Bits = 22;

    /// <summary>So many rows are a fair sample, unless they are sorted and have many names.</summary>
    private const int EnoughRows = 200_000;

    private const int ManyNames = 1000;

    private readonly Column[] _columns = [.. Enumerable.Range(0, Columns).Select(_ => new Column())];
    private readonly long[,] _loops = new long[Columns, Columns];
    private int _width;

    public long Rows { get; private set; }

    /// <summary>Whether it has seen every row so far.</summary>
    public bool IsComplete { get; private set; } = true;

    /// <summary>Every two columns that may be an edge's nodes, those that share most names first.</summary>
    public IEnumerable<Endpoints> Pairs =>
        from to in Enumerable.Range(0, _width)
        from first in Enumerable.Range(0, to)
        let pair = new Endpoints(first, to)
        where this[first].HoldsNames && this[to].HoldsNames && 10 * Loops(pair) <= Rows
        orderby Overlap(pair) descending
        select pair;

    /// <summary>Whether more rows could show that the second and third columns are the nodes.</summary>
    private bool MayHideNodes =>
        this[0].Rises && this[2] is { HoldsNames: true, Distinct: > ManyNames } && this[2].Lowest <= this[1].Highest;

    public Column this[int column] => _columns[column];

    public static bool Covers(Endpoints pair) => pair.Last < Columns;

    public void Add(RowSplitter cells)
    {
        IsComplete = IsComplete && (Rows < EnoughRows || MayHideNodes);
        for (int column = 0; IsComplete && column < Math.Min(cells.Filled, Columns); column++)
        {
            Add(column, cells[column]);
        }

        Rows += IsComplete ? 1 : 0;
    }

    public void Add(string[] cells)
    {
        for (int column = 0; column < Math.Min(cells.Length, Columns); column++)
        {
            Add(column, cells[column]);
        }

        Rows++;
    }

    /// <summary>How many rows have the same name in both columns.</summary>
    public long Loops(Endpoints pair) => _loops[Math.Min(pair.From, pair.To), pair.Last];

    /// <summary>How many names are in both columns.</summary>
    public long Shared(Endpoints pair) => this[pair.From].CountShared(this[pair.To]);

    /// <summary>Their share of the names that are in either.</summary>
    public double Overlap(Endpoints pair) =>
        Shared(pair) is > 0 and var shared
            ? (double)shared / (this[pair.From].Distinct + this[pair.To].Distinct - shared)
            : 0;

    private void Add(int column, ReadOnlySpan<char> cell)
    {
        _width = Math.Max(_width, column + 1);
        _columns[column].Add(cell);
        for (int earlier = 0; earlier < column; earlier++)
        {
            _loops[earlier, column] += _columns[earlier].Last == _columns[column].Last ? 1 : 0;
        }
    }

    internal sealed class Column
    {
        private readonly HashSet<long> _few = [];
        private BitArray? _many;
        private long _cells;
        private long _steps;
        private bool _hasFallen;
        private bool _hasNonName;
        private double _value = double.NegativeInfinity;

        /// <summary>The number in the last cell, or a negative hash of its text.</summary>
        public long Last { get; private set; }

        public long Distinct { get; private set; }

        public long Lowest { get; private set; } = long.MaxValue;

        public long Highest { get; private set; } = -1;

        public bool IsWhole => Lowest >= 0 && _cells > 0;

        /// <summary>Whether it has numbers that never fall.</summary>
        public bool Rises => !_hasFallen;

        /// <summary>Whether each number is one more than the one above it.</summary>
        public bool CountsRows => IsWhole && _steps == _cells - 1;

        /// <summary>Whether each row has a number of its own, in any order.</summary>
        public bool NumbersRows => IsWhole && Distinct == _cells;

        /// <summary>Whether it counts the rows but for one break, as in the second column of a ring.</summary>
        public bool NearlyCountsRows => IsWhole && _steps >= _cells - 3;

        /// <summary>Whether it has every number from 0 or 1 up to its highest.</summary>
        public bool IsDense => Lowest is 0 or 1 && Distinct == Highest - Lowest + 1;

        /// <summary>Whether it has several values, and none is empty or a fraction.</summary>
        public bool HoldsNames => !_hasNonName && Distinct > 1;

        public void Add(ReadOnlySpan<char> cell)
        {
            long key = Words.Whole(cell);
            double value = key;
            if (key < 0)
            {
                key = (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(cell)) | long.MinValue;
                value = _hasFallen ? double.NaN : Words.Number(cell) ?? double.NaN;
                _hasNonName = _hasNonName || cell.IsEmpty || TableLayout.IsFraction(cell);
            }

            _steps += _cells++ > 0 && key == Last + 1 ? 1 : 0;
            _hasFallen |= !(value >= _value);
            _value = value;
            Last = key;
            Lowest = Math.Min(Lowest, key);
            Highest = Math.Max(Highest, key);
            Mark(key);
        }

        public long CountShared(Column other) =>
            _many is null ? _few.Count(other.Has)
            : other._many is null ? other._few.Count(Has)
            : CountSet(new BitArray(_many).And(other._many));

        private static int CountSet(BitArray bits)
        {
            int[] words = new int[bits.Length / 32];
            bits.CopyTo(words, 0);
            return words.Sum(int.PopCount);
        }

        private static int PlaceOf(long name) => (int)(name & ((1 << Bits) - 1));

        private bool Has(long name) => _many?[PlaceOf(name)] ?? _few.Contains(name);

        private void Mark(long name)
        {
            if (_many is not null)
            {
                Distinct += _many[PlaceOf(name)] ? 0 : 1;
                _many[PlaceOf(name)] = true;
            }
            else if (_few.Add(name) && ++Distinct > 10 * ManyNames)
            {
                _many = new BitArray(1 << Bits);
                _few.ToList().ForEach(each => _many[PlaceOf(each)] = true);
            }
        }
    }
}
