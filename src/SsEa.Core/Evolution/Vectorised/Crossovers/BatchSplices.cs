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

    // For each child: the segment's first bit and the one after its last, who gives it, and who gives the rest.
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

    /// <summary>
    /// In the word of a cut, gives the bits before the cut to the other genome than the one that has them.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    private static void MendCut(Column<ulong> child, Column<ulong> inside, Column<ulong> outside, nint cut)
    {
        nint word = cut >> 6;
        child[word] ^= (inside[word] ^ outside[word]) & ((1UL << (int)cut) - 1);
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

            _froms.Store(i, from * _bitsOfAGene);
            _tos.Store(i, to * _bitsOfAGene);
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

    /// <summary>It splices whole words first, as if each cut were at the start of its word.</summary>
    [MethodImpl(Compile.Stage)]
    private void Splice(nint count, GenomePool pool, Column<ulong> children)
    {
        var bits = pool.Bits;
        nint words = pool.Words;
        var firstEnds = (Vector<long>.Indices + Vector<long>.One) << 6;
        var step = new Vector<long>(64 * Vector<long>.Count);
        for (nint i = 0; i < count; i++)
        {
            var inside = bits.From(_insideSlots[i] * words);
            var outside = bits.From(_outsideSlots[i] * words);
            var child = children.From(i * words);
            nint from = _froms[i];
            nint to = _tos[i];
            var wordEnds = firstEnds;
            for (nint word = 0; word < words; word += Vector<ulong>.Count, wordEnds += step)
            {
                var isInside =
                    Vector.GreaterThan(wordEnds, new Vector<long>(from))
                    ^ Vector.GreaterThan(wordEnds, new Vector<long>(to));
                child.Store(
                    word,
                    Vector.ConditionalSelect(Vector.AsVectorUInt64(isInside), inside.Load(word), outside.Load(word))
                );
            }

            MendCut(child, inside, outside, from);
            MendCut(child, inside, outside, to);
        }
    }
}
