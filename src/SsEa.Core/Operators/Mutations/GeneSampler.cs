using System.Runtime.CompilerServices;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Operators.Mutations;

/// <summary>Chooses each gene independently with the mutation rate: it draws how many, and then which.</summary>
/// <remarks>
/// That is Floyd's sampling, which needs exactly one random word a gene: the range of each choice is one gene wider
/// than the last, and a gene that is already chosen gives way to that newest gene.
/// </remarks>
internal sealed class GeneSampler(int length, double rate)
{
    private readonly FlipCountTable _counts = new(length, rate);

    // For each gene, the last sample that chose it.
    private readonly int[] _chosenIn = new int[length];
    private int _sample;
    private int _count;

    /// <summary>Starts a sample, and returns its size.</summary>
    [MethodImpl(Compile.Inline)]
    public int Start(NodeDraws random)
    {
        if (++_sample == int.MaxValue)
        {
            Array.Clear(_chosenIn);
            _sample = 1;
        }

        return _count = _counts.CountOf(random.Word(Purpose.Breeding, 1));
    }

    /// <summary>The sample's next gene. Ask for each index once, in order.</summary>
    [MethodImpl(Compile.Inline)]
    public int Choose(int index, NodeDraws random)
    {
        int range = length - _count + 1 + index;
        int drawn = random.Below(Purpose.Breeding, 2 + index, range);
        int gene = _chosenIn[drawn] == _sample ? range - 1 : drawn;
        _chosenIn[gene] = _sample;
        return gene;
    }
}
