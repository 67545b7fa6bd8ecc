using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// Some children that are scored together. One that equals its parent or its mate has a
/// <em>twin</em>: it is neither scored nor stored, but shares the twin's individual.
/// </summary>
/// <param name="population">The individuals.</param>
/// <param name="evaluator">Scores the others.</param>
/// <param name="capacity">How many there is room for.</param>
internal sealed class Children(Population population, Evaluator evaluator, int capacity)
{
    private const int NoTwin = -1;

    private readonly int _words = population.Pool.Words;

    // For each child: the cell of its twin, or else its index among those that have none.
    private readonly (int Twin, int Index)[] _children = new (int, int)[capacity];

    // By that index.
    private readonly Column<ulong> _genomes = new(capacity * population.Pool.Words);
    private readonly double[] _fitness = new double[capacity];
    private int _count;
    private int _distinct;

    public int Capacity => capacity;

    /// <summary>Where the next child is to be bred.</summary>
    public Column<ulong> Next
    {
        [MethodImpl(Compile.Inline)]
        get => _genomes.From(_distinct * _words);
    }

    public void Clear()
    {
        _count = 0;
        _distinct = 0;
    }

    /// <summary>
    /// Keeps the child that was bred in <see cref="Next"/>, and leaves its origin in the block for the observers.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public void Add(Block block, int place, Parents parents, int mutations)
    {
        int twin = TwinOf(parents, mutations);

        // A child that is all its mate counts as a clone of that.
        int source = twin == NoTwin ? parents.Parent : twin;
        block.Parents[place] = source;
        block.ParentIndividuals[place] = population.Cells[source];
        block.FlipCounts[place] = mutations;

        _children[_count++] = (twin, _distinct);
        _distinct += twin == NoTwin ? 1 : 0;
    }

    [MethodImpl(Compile.Inline)]
    public void Evaluate() =>
        evaluator.EvaluateAll(_genomes.Slice(0, _distinct * _words), _fitness.AsSpan(0, _distinct));

    [MethodImpl(Compile.Inline)]
    public double FitnessOf(int child) =>
        _children[child] is var (twin, index) && twin == NoTwin ? _fitness[index] : population.FitnessIn(twin);

    /// <summary>Makes an individual of a child that has won.</summary>
    [MethodImpl(Compile.Inline)]
    public Individual Adopt(int child) =>
        _children[child] is var (twin, index) && twin == NoTwin
            ? population.Store(_genomes.From(index * _words), _fitness[index])
            : population.Cells[twin];

    [MethodImpl(Compile.Inline)]
    private Span<ulong> GenomeAt(int index) => _genomes.Slice(index * _words, _words);

    /// <summary>A mutant can equal its parent too, as where a step is clipped. That is too rare to look for.</summary>
    [MethodImpl(Compile.Inline)]
    private int TwinOf(Parents parents, int mutations)
    {
        if (parents.Mate == Parents.None)
        {
            return mutations == 0 ? parents.Parent : NoTwin;
        }

        return IsNextIn(parents.Parent) ? parents.Parent
            : IsNextIn(parents.Mate) ? parents.Mate
            : NoTwin;
    }

    [MethodImpl(Compile.Inline)]
    private bool IsNextIn(int cell) => GenomeAt(_distinct).SequenceEqual(population.GenomeIn(cell));
}
