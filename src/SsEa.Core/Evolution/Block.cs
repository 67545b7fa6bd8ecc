using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Evolution.Vectorised;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// The working columns for a run of consecutive cells, small enough to stay in the cache from stage to stage. A
/// node's index in them is its <em>place</em>. Each thread has one block, which all its partitions use in turn.
/// </summary>
internal sealed class Block
{
    public const int PlaceBits = 12;
    public const int Capacity = 1 << PlaceBits;
    public const int PlaceMask = Capacity - 1;

    [ThreadStatic]
    private static Block? _ofThisThread;

    public static Block OfThisThread => _ofThisThread ??= new Block();

    /// <summary>The cell at place 0.</summary>
    public int First { get; private set; }

    public int Count { get; private set; }

    /// <summary>
    /// Where updates are made in place, a block is one of them, and this is how many came before it in its generation.
    /// </summary>
    public int Turn { get; private set; }

    /// <summary>For the vector step: the node whose draws each place takes.</summary>
    public Column<int> Nodes { get; set; }

    /// <summary>For the vector step: the individual that each child has to beat.</summary>
    public Column<Individual> Residents { get; set; }

    /// <summary>The random word that decides each node's pick.</summary>
    public Column<int> PickDraws { get; } = new(Capacity);

    /// <summary>The random word that decides each node's number of flips.</summary>
    public Column<int> CountDraws { get; } = new(Capacity);

    public Column<int> FlipCounts { get; } = new(Capacity);

    /// <summary>The cell that each node picked.</summary>
    public Column<int> Parents { get; } = new(Capacity + Lanes.Padding);

    public Column<Individual> ParentIndividuals { get; } = new(Capacity + Lanes.Padding);

    /// <summary>The cell of each node's mate.</summary>
    public Column<int> Mates { get; } = new(Capacity + Lanes.Padding);

    public Column<Individual> MateIndividuals { get; } = new(Capacity + Lanes.Padding);

    /// <summary>The places that <see cref="ListChanges"/> found.</summary>
    public Column<int> Changes { get; } = new(Capacity);

    public int ChangeCount { get; private set; }

    public MutantGroups Groups { get; } = new();

    public MutantBatch Batch { get; } = new();

    /// <summary>A working column that only some runs need, no longer than a population's blocks.</summary>
    public static Column<T> NewColumn<T>(Population population)
        where T : unmanaged => new(Math.Min(Capacity, population.Size));

    /// <summary>Moves to the cells from <paramref name="first"/> on, up to the end or as many as fit.</summary>
    [MethodImpl(Compile.Inline)]
    public void MoveTo(int first, int end, int turn = 0)
    {
        Turn = turn;
        First = first;
        Count = Math.Min(Capacity, end - first);
    }

    /// <summary>Makes draw 0 of each node.</summary>
    [MethodImpl(Compile.Inline)]
    public void Draw(Column<int> nodes, RandomStream stream) =>
        stream.Draw(nodes.From(First), 0, Count, PickDraws, CountDraws);

    /// <summary>The block belongs to a thread, which must keep nothing large of a run after that run.</summary>
    public void Release()
    {
        Nodes = default;
        Residents = default;
        Batch.Release();
    }

    /// <summary>Finds the places whose next individual is in another slot than their resident.</summary>
    [MethodImpl(Compile.Stage)]
    public int ListChanges(Column<Individual> residents, Column<Individual> next)
    {
        var before = residents.As<int>();
        var after = next.As<int>();
        var changes = Changes;
        var orders = LaneFilter.Orders;
        var firstPlace = Vector<int>.Zero;
        nint listed = 0;
        for (nint i = 0, count = Count; i < count; i += Lanes.Count, firstPlace += new Vector<int>(Lanes.Count))
        {
            var differs = ~Vector.Equals(Lanes.LoadPairs(before, i).Firsts, Lanes.LoadPairs(after, i).Firsts);
            listed = LaneFilter.AppendIndices(changes, listed, differs, firstPlace, orders);
        }

        // The last vector can reach past the block.
        while (listed > 0 && changes[listed - 1] >= Count)
        {
            listed--;
        }

        return ChangeCount = (int)listed;
    }
}
