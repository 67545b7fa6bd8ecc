using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// The children of one block of the <see cref="PlainStep"/>. One that equals its node's genome or its parent's has a
/// <em>twin</em>: it is neither scored nor stored, but shares the twin's individual.
/// </summary>
internal sealed class Children(Population population, Evaluator evaluator)
{
    private readonly int _words = population.Pool.Words;
    private readonly ulong[] _genomes = new ulong[CapacityFor(population) * population.Pool.Words];

    // By place.
    private readonly double[] _fitness = new double[CapacityFor(population)];
    private readonly Individual?[] _twins = new Individual?[CapacityFor(population)];
    private readonly int[] _indices = new int[CapacityFor(population)];

    // By index among the children without a twin, which are moved to the front of the genomes.
    private readonly double[] _newFitness = new double[CapacityFor(population)];

    /// <summary>Starts the child of a place as a copy of the genome in a cell.</summary>
    [MethodImpl(Compile.Inline)]
    public Span<ulong> CopyParent(Block block, int place, int parent)
    {
        block.Parents[place] = parent;
        block.ParentIndividuals[place] = population.Cells[parent];

        // Until the child is adopted, the node's next cell must hold a genome that is worth keeping in the pool.
        population.Next[block.First + place] = population.Cells[block.First + place];

        var child = GenomeAt(place);
        population.Pool.Read(population.Cells[parent].Slot, child);
        return child;
    }

    /// <summary>The fitness of each place's child.</summary>
    [MethodImpl(Compile.Stage)]
    public ReadOnlySpan<double> Evaluate(Block block)
    {
        int count = 0;
        for (int place = 0; place < block.Count; place++)
        {
            var child = GenomeAt(place);
            _twins[place] = IfTwin(child, population.Cells[block.First + place])
                ?? IfTwin(child, block.ParentIndividuals[place]);
            if (_twins[place] is null)
            {
                child.CopyTo(GenomeAt(count));
                _indices[place] = count++;
            }
        }

        evaluator.EvaluateAll(_genomes.AsSpan(0, count * _words), _newFitness.AsSpan(0, count));
        for (int place = 0; place < block.Count; place++)
        {
            _fitness[place] = _twins[place] is { } twin
                ? population.Scale.ValueOf(twin.Level)
                : _newFitness[_indices[place]];
        }

        return _fitness;
    }

    /// <summary>Makes an individual of a child that has won.</summary>
    [MethodImpl(Compile.Inline)]
    public Individual Adopt(int place) => _twins[place] ?? population.Store(GenomeAt(_indices[place]), _fitness[place]);

    private static int CapacityFor(Population population) => Math.Min(Block.Capacity, population.Size);

    [MethodImpl(Compile.Inline)]
    private Span<ulong> GenomeAt(int index) => _genomes.AsSpan(index * _words, _words);

    [MethodImpl(Compile.Inline)]
    private Individual? IfTwin(ReadOnlySpan<ulong> child, Individual other) =>
        child.SequenceEqual(population.Pool[other.Slot]) ? other : null;
}
