using System.Runtime.CompilerServices;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>Decides which bits each offspring flips: first how many, and later, only for the contenders, which.</summary>
internal sealed class Mutation(int length, double rate)
{
    private readonly FlipCountTable _counts = new(length, rate);

    // The offspring that last chose each bit. Numbering the offspring saves clearing this after each.
    private readonly Column<int> _chosenBy = new(length);
    private int _offspring;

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

    public void ChooseFlips(Block block, Column<int> nodes, RandomStream stream)
    {
        var brood = block.Brood;
        if (brood.Flips == 1)
        {
            DrawWords(block, nodes, stream, drawsEach: 1);
            ChooseOneEach(brood);
        }
        else if (brood.Flips > 1)
        {
            DrawWords(block, nodes, stream, drawsEach: (brood.Flips + 1) / 2);
            ChooseDistinct(brood);
        }
    }

    /// <summary>Makes draws 1, 2, ... of each offspring's node. Each draw serves two flips.</summary>
    [MethodImpl(Compile.Stage)]
    private static void DrawWords(Block block, Column<int> nodes, RandomStream stream, nint drawsEach)
    {
        var brood = block.Brood;
        var (places, firstWords, secondWords) = (brood.Places, brood.FirstWords, brood.SecondWords);
        nint firstCell = block.First, first = brood.First, count = brood.Count;
        for (nint i = 0; i < count; i++)
        {
            firstWords[i] = (uint)nodes[firstCell + places[first + i]];
        }

        // The words lie draw by draw: all of draw 1, then all of draw 2.
        for (int draw = 0; draw < drawsEach; draw++)
        {
            firstWords.Slice(0, (int)count).CopyTo(firstWords.Slice(draw * count, (int)count));
            secondWords.Slice(draw * count, (int)count).Fill((uint)draw + 1);
        }

        stream.Draw(firstWords, secondWords, drawsEach * count);
    }

    [MethodImpl(Compile.Stage)]
    private void ChooseOneEach(Brood brood)
    {
        var (words, positions, bits) = (brood.FirstWords, brood.Positions, (uint)length);
        for (nint i = 0, count = brood.Count; i < count; i++)
        {
            positions[i] = (int)RandomStream.Below(words[i], bits);
        }
    }

    /// <summary>
    /// Floyd's sampling, which needs exactly one word a flip: the range of each choice is one bit wider than the
    /// last, and a bit that is already chosen gives way to that newest bit.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    private void ChooseDistinct(Brood brood)
    {
        if (_offspring > int.MaxValue - Block.Capacity)
        {
            _chosenBy.Span.Clear();
            _offspring = 0;
        }

        var (firstWords, secondWords, positions, chosenBy) = (brood.FirstWords, brood.SecondWords, brood.Positions, _chosenBy);
        uint bits = (uint)length, narrowest = bits - (uint)brood.Flips + 1;
        int offspring = _offspring;
        for (nint i = 0, count = brood.Count, chosen = 0; i < count; i++)
        {
            offspring++;
            uint range = narrowest;
            for (nint draw = i; range < bits; draw += count)
            {
                positions[chosen++] = Choose(firstWords[draw], range++, chosenBy, offspring);
                positions[chosen++] = Choose(secondWords[draw], range++, chosenBy, offspring);
            }

            if (range == bits)
            {
                positions[chosen++] = Choose(firstWords[i + (brood.Flips / 2 * count)], range, chosenBy, offspring);
            }
        }

        _offspring = offspring;
    }

    [MethodImpl(Compile.Inline)]
    private static int Choose(uint word, uint range, Column<int> chosenBy, int offspring)
    {
        uint position = RandomStream.Below(word, range);
        if (chosenBy[(nint)position] == offspring)
        {
            position = range - 1;
        }

        chosenBy[(nint)position] = offspring;
        return (int)position;
    }
}
