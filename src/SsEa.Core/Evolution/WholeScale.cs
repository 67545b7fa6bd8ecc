using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Problems;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// The scale of an <see cref="IVectorProblem"/>: a level is the whole part of the fitness. So levels compare and
/// subtract just as the fitnesses do.
/// </summary>
internal sealed class WholeScale : FitnessScale
{
    /// <summary>Beyond this many levels in a block, counting node by node is quicker.</summary>
    private const int FewLevels = 64;

    private readonly Column<byte> _lowBytes = new(Block.Capacity);

    /// <param name="highest">The highest fitness that there is.</param>
    /// <param name="optimum">The fitness from which a genome counts as optimal.</param>
    public WholeScale(double highest, double optimum)
    {
        Values = new([.. Enumerable.Range(0, (int)highest + 1).Select(level => level + (highest % 1))]);
        Counts = new(Values.Length);
        LowestOptimalLevel = (int)Math.Max(0, Math.Ceiling(optimum - (highest % 1)));
    }

    public override bool LevelsAreInOrder => true;

    /// <summary>Levels index columns unchecked, and a fitness can come from a peer or a file.</summary>
    [MethodImpl(Compile.Inline)]
    public override int LevelOf(double fitness)
    {
        int level = double.ConvertToIntegerNative<int>(fitness);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)level, (uint)Values.Length, nameof(fitness));
        return level;
    }

    [MethodImpl(Compile.Stage)]
    public override void LevelsOf(Column<double> fitness, Column<int> indices, nint count, Column<int> levels)
    {
        for (nint i = 0; i < count; i++)
        {
            levels[i] = LevelOf(fitness[indices[i]]);
        }
    }

    /// <summary>
    /// Most nodes share a few levels, and adding to one count after another would wait for each addition. So the levels
    /// are packed into bytes, and each level is then counted a whole vector of nodes at a time.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    public override void Add(Column<Individual> individuals, int count)
    {
        int packed = count & -Vector<byte>.Count;
        var (lowest, highest) = Pack(individuals.As<int>(), packed);
        packed = highest - lowest < FewLevels ? packed : 0;
        for (int level = lowest; level <= highest && packed > 0; level++)
        {
            Counts[level] += _lowBytes.Slice(0, packed).Count((byte)level);
        }

        AddOneByOne(individuals.Slice(packed, count - packed));
    }

    /// <summary>Until there is an optimum to count, the search can end at the partition's highest level.</summary>
    [MethodImpl(Compile.Stage)]
    public override (double Best, int Optimal) FindBestAndOptimal(
        Column<Individual> individuals,
        int[] cells,
        double optimum
    )
    {
        int highest = Counts.Span.LastIndexOfAnyExcept(0),
            enough = highest < LowestOptimalLevel ? highest : int.MaxValue;
        int best = 0;
        int optimal = 0;
        var lowestOptimal = LowestOptimalLevel;
        for (int i = 0; i < cells.Length && best < enough; i++)
        {
            int level = individuals[cells[i]].Level;

            best = Lanes.Greater(best, level);
            optimal += level >= lowestOptimal ? 1 : 0;
        }

        return (ValueOf(best), optimal);
    }

    [MethodImpl(Compile.Stage)]
    public override (double[] Values, int[] Counts) Report(ReadOnlySpan<Individual> ghosts)
    {
        int distinct = Counts.Length - Counts.Span.Count(0);
        var values = new double[distinct];
        var counts = new int[distinct];
        for (int level = Counts.Span.IndexOfAnyExcept(0), listed = 0; listed < distinct; level++)
        {
            values[listed] = ValueOf(level);
            counts[listed] = Counts[level];
            listed += Counts[level] > 0 ? 1 : 0;
        }

        return (values, counts);
    }

    /// <summary>A vector's worth of levels from two of individuals, in no order.</summary>
    [MethodImpl(Compile.Inline)]
    private static Vector<int> LevelsAt(Column<int> pairs, nint index) =>
        Vector.AsVectorInt32(
            (pairs.Load<Vector<long>>(2 * index) >>> 32)
                | (pairs.Load<Vector<long>>((2 * index) + Lanes.Count) & new Vector<long>(-1L << 32))
        );

    [MethodImpl(Compile.Stage)]
    private (int Lowest, int Highest) Pack(Column<int> pairs, nint count)
    {
        var bytes = _lowBytes;
        var lowest = new Vector<int>(int.MaxValue);
        var highest = Vector<int>.Zero;
        var lowByte = new Vector<int>(0xFF);
        for (nint i = 0; i < count; i += Vector<byte>.Count)
        {
            Vector<int> a = LevelsAt(pairs, i),
                b = LevelsAt(pairs, i + Lanes.Count),
                c = LevelsAt(pairs, i + (2 * Lanes.Count)),
                d = LevelsAt(pairs, i + (3 * Lanes.Count));
            lowest = Vector.Min(lowest, Vector.Min(Vector.Min(a, b), Vector.Min(c, d)));
            highest = Vector.Max(highest, Vector.Max(Vector.Max(a, b), Vector.Max(c, d)));
            bytes.Store(i, (a & lowByte) | ((b & lowByte) << 8) | ((c & lowByte) << 16) | (d << 24));
        }

        return (Lanes.Least(lowest), -Lanes.Least(-highest));
    }
}
