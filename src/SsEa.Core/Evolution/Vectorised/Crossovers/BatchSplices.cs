using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Operators.Crossovers;
using SsEa.Problems.Genomes;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Crossovers;

/// <summary>
/// The vector form of one-point and two-point crossover, which both splice in a <see cref="Segment"/>.
/// </summary>
internal sealed class BatchSplices(ResolvedSettings run, int capacity, bool hasTwoCuts) : IBatchCrossover
{
    private readonly int _length = run.Genomes.Length;
    private readonly int _bitsOfAGene = run.Genomes is BitStrings ? 1 : 64;

    private readonly CutMasks _masks = new(run.Genomes.Words);

    // For each child: the masks of its segment's two cuts, who gives the segment, and who gives the rest.
    private readonly Column<int> _froms = new(capacity);
    private readonly Column<int> _tos = new(capacity);
    private readonly Column<int> _insideSlots = new(capacity);
    private readonly Column<int> _outsideSlots = new(capacity);

    [MethodImpl(Compile.Stage)]
    public void Cross(in Couples couples, Column<ulong> children, int generation)
    {
        run.Stream(Purpose.Crossover, generation).Draw(couples.Nodes, 0, couples.Count, _froms, _tos);
        ChooseSegments(couples);
        Splice(couples.Count, couples.Pool, children);
    }

    [MethodImpl(Compile.Stage)]
    private void ChooseSegments(in Couples couples)
    {
        var places = new Vector<int>(_length - 1);
        var one = Vector<int>.One;
        for (nint i = 0; i < couples.Count; i += Lanes.Count)
        {
            var second = _tos.Load(i);
            var (cut, other) = Variates.TwoOf(places, _froms.Load(i), second);
            var from = hasTwoCuts ? one + Vector.Min(cut, other) : Vector<int>.Zero;
            var to = one + (hasTwoCuts ? Vector.Max(cut, other) : cut);
            var isParents = hasTwoCuts ? Vector.Equals(second & one, one) : Vector.IsNegative(second);

            _froms.Store(i, _masks.StartsOf(from * _bitsOfAGene));
            _tos.Store(i, _masks.StartsOf(to * _bitsOfAGene));
            _insideSlots.Store(
                i,
                Vector.ConditionalSelect(isParents, couples.ParentSlots.Load(i), couples.MateSlots.Load(i))
            );
            _outsideSlots.Store(
                i,
                Vector.ConditionalSelect(isParents, couples.MateSlots.Load(i), couples.ParentSlots.Load(i))
            );
        }
    }

    [MethodImpl(Compile.Stage)]
    private void Splice(nint count, GenomePool pool, Column<ulong> children)
    {
        var bits = pool.Bits;
        var masks = _masks.Rows;
        for (nint i = 0, words = pool.Words; i < count; i++)
        {
            var inside = bits.From(_insideSlots[i] * words);
            var outside = bits.From(_outsideSlots[i] * words);
            var beforeFrom = masks.From(_froms[i]).As<ulong>();
            var beforeTo = masks.From(_tos[i]).As<ulong>();
            var child = children.From(i * words);
            for (nint word = 0; word < words; word += Vector<ulong>.Count)
            {
                var isInside = beforeFrom.Load(word) ^ beforeTo.Load(word);
                child.Store(word, Vector.ConditionalSelect(isInside, inside.Load(word), outside.Load(word)));
            }
        }
    }
}
