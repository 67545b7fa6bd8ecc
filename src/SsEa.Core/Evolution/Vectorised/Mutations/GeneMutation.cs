using System.Collections;
using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Operators.Mutations;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Mutations;

/// <summary>
/// The vector form of <see cref="GeneSampler"/>, for the mutations that change each gene with the mutation rate.
/// </summary>
internal abstract class GeneMutation(int length, double rate) : IBatchMutation
{
    /// <summary>Up to here, comparing every pair of flips in vectors is faster than marking them one by one.</summary>
    private const int FewFlips = 32;

    private readonly FlipCountTable _counts = new(length, rate);
    private readonly BitArray _isChosen = new(length);

    public void Count(Block block) => _counts.CountsOf(block.CountDraws, block.FlipCounts, block.Count);

    public abstract void Apply(MutantBatch batch, in Targets targets, int generation);

    [MethodImpl(Compile.Stage)]
    public void Choose(MutantBatch batch, RandomStream breeding)
    {
        for (int flip = 0; flip < batch.Flips; flip += 2)
        {
            var words = batch.Positions.From(flip * batch.Stride);
            breeding.Draw(batch.Nodes, 1 + (flip / 2), batch.Count, words, words.From(batch.Stride));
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
