using System.Runtime.CompilerServices;
using SsEa.Evolution.Vectorised;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// The offspring of the classic cellular GA, which crosses the neighbour with the node's own genome. A child can be
/// far from both parents, so none of Algorithm 1's shortcuts holds: each is built, and then scored in full.
/// </summary>
internal sealed class Recombiner(
    ResolvedSettings settings,
    Population population,
    MutantFlips mutation,
    MutantEvaluator evaluator
)
{
    private readonly int _words = population.Pool.Words;
    private readonly ulong[] _children = new ulong[Math.Min(Block.Capacity, population.Size) * population.Pool.Words];
    private readonly int[] _places = new int[Block.Capacity];
    private readonly double[] _fitness = new double[Block.Capacity];
    private readonly Column<int> _lows = new(Block.Capacity);
    private readonly Column<int> _highs = new(Block.Capacity);

    public void Breed(Block block, int generation)
    {
        DrawMasks(block, settings.Stream(Purpose.Crossover, generation));
        int count = BuildChildren(block, settings.Stream(Purpose.Breeding, generation));
        evaluator.ScoreAll(_children.AsSpan(0, count * _words), _fitness.AsSpan(0, count));
        population.Cells.Slice(block.First, block.Count).CopyTo(population.Next.Span[block.First..]);
        for (int child = 0; child < count; child++)
        {
            int cell = block.First + _places[child];
            if (evaluator.Wins(_fitness[child], population.FitnessIn(cell)))
            {
                population.Next[cell] = population.Store(Child(child), _fitness[child]);
            }
        }
    }

    private Span<ulong> Child(int index) => _children.AsSpan(index * _words, _words);

    /// <summary>Gives each place a mask, in the room for its child, whose ones take the neighbour's bits.</summary>
    [MethodImpl(Compile.Stage)]
    private void DrawMasks(Block block, RandomStream stream)
    {
        bool isUniform = settings.Crossover == CrossoverRule.Uniform;
        for (int word = 0; word < _words; word++)
        {
            if (isUniform || word == 0)
            {
                stream.Draw(population.Nodes.From(block.First), word, block.Count, _lows, _highs);
            }

            for (int place = 0; place < block.Count; place++)
            {
                _children[(place * _words) + word] = isUniform
                    ? ((ulong)_highs[place] << 32) | (uint)_lows[place]
                    : OnePointMask(place, word);
            }
        }
    }

    /// <summary>
    /// The first random word places the cut, and the top bit of the second gives the neighbour the head.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    private ulong OnePointMask(int place, int word)
    {
        int before = 1 + RandomStream.Below(_lows[place], settings.Problem.Length - 1) - (64 * word);
        ulong tail =
            before <= 0 ? ulong.MaxValue
            : before >= 64 ? 0
            : ulong.MaxValue << before;
        return _highs[place] < 0 ? ~tail : tail;
    }

    /// <summary>
    /// Crosses and mutates, and keeps the children that differ from their nodes. Returns their number.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    private int BuildChildren(Block block, RandomStream stream)
    {
        int count = 0;
        for (int place = 0; place < block.Count; place++)
        {
            Span<ulong> own = population.GenomeIn(block.First + place),
                neighbour = population.GenomeIn(block.Parents[place]),
                mask = Child(place),
                child = Child(count);
            for (int word = 0; word < child.Length; word++)
            {
                child[word] = own[word] ^ ((own[word] ^ neighbour[word]) & mask[word]);
            }

            mutation.Apply(child, population.Nodes[block.First + place], block.FlipCounts[place], stream);
            _places[count] = place;
            count += child.SequenceEqual(own) ? 0 : 1;
        }

        return count;
    }
}
