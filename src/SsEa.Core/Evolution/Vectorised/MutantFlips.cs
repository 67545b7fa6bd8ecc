using System.Collections;
using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Problems;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised;

/// <summary>
/// Decides which bits each offspring flips: first how many, and later, only for the mutants that may win, which.
/// </summary>
/// <remarks>
/// The bits are chosen by Floyd's sampling, which needs exactly one random word a flip: the range of each choice is
/// one bit wider than the last, and a bit that is already chosen gives way to that newest bit.
/// </remarks>
internal sealed class MutantFlips(int length, double rate)
{
    /// <summary>Up to here, comparing every pair of flips in vectors is faster than marking them one by one.</summary>
    private const int FewFlips = 32;

    private readonly FlipCountTable _counts = new(length, rate);
    private readonly BitArray _isChosen = new(length);

    public void CountFlips(Block block, bool mutate)
    {
        if (mutate)
        {
            _counts.Look(block.CountDraws, block.FlipCounts, block.Count);
        }
        else
        {
            block.FlipCounts.Span.Clear();
        }
    }

    [MethodImpl(Compile.Stage)]
    public void ChooseFlips(MutantBatch batch, RandomStream stream)
    {
        for (int flip = 0; flip < batch.Flips; flip += 2)
        {
            var words = batch.Positions.From(flip * batch.Stride);
            stream.Draw(batch.Nodes, 1 + (flip / 2), batch.Count, words, words.From(batch.Stride));
        }

        if (batch.Flips <= FewFlips)
        {
            ChooseFew(batch);
        }
        else
        {
            ChooseMany(batch);
        }
    }

    /// <summary>The same choice for one genome that is already built, applied to it.</summary>
    [MethodImpl(Compile.Stage)]
    public void Apply(Span<ulong> genome, int node, int flips, RandomStream stream)
    {
        _isChosen.SetAll(false);
        ulong words = 0;
        for (int flip = 0; flip < flips; flip++)
        {
            words = flip % 2 == 0 ? stream.Draw(node, 1 + (flip / 2)) : words >> 32;
            Genome.Flip(genome, Choose((int)words, length - flips + flip + 1));
        }
    }

    [MethodImpl(Compile.Inline)]
    private int Choose(int word, int range)
    {
        int position = RandomStream.Below(word, range);
        position = _isChosen[position] ? range - 1 : position;
        _isChosen[position] = true;
        return position;
    }

    [MethodImpl(Compile.Stage)]
    private void ChooseFew(MutantBatch batch)
    {
        var positions = batch.Positions;
        nint stride = batch.Stride;
        nint count = batch.Count;
        for (int flip = 0; flip < batch.Flips; flip++)
        {
            Vector<int> range = new(length - batch.Flips + flip + 1),
                newest = range - Vector<int>.One;
            for (nint i = 0, row = flip * stride; i < count; i += Lanes.Count)
            {
                Vector<int> position = RandomStream.Below(positions.Load(row + i), range),
                    isChosen = Vector<int>.Zero;
                for (nint earlier = 0; earlier < row; earlier += stride)
                {
                    isChosen |= Vector.Equals(position, positions.Load(earlier + i));
                }

                positions.Store(row + i, Vector.ConditionalSelect(isChosen, newest, position));
            }
        }
    }

    [MethodImpl(Compile.Stage)]
    private void ChooseMany(MutantBatch batch)
    {
        for (int i = 0; i < batch.Count; i++)
        {
            _isChosen.SetAll(false);
            for (int flip = 0, range = length - batch.Flips + 1; flip < batch.Flips; flip++, range++)
            {
                ref int position = ref batch.Positions[(flip * batch.Stride) + i];
                position = Choose(position, range);
            }
        }
    }
}
