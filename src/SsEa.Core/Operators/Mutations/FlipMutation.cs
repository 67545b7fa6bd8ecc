using System.Runtime.CompilerServices;
using SsEa.Problems;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Operators.Mutations;

/// <summary>Flips each bit independently: it draws how many flip, and then which.</summary>
/// <remarks>
/// The bits are chosen by Floyd's sampling, which needs exactly one random word a flip: the range of each choice is
/// one bit wider than the last, and a bit that is already chosen gives way to that newest bit.
/// </remarks>
internal sealed class FlipMutation : IMutation
{
    private FlipCountTable? _counts;
    private ulong[]? _chosen;

    public static Kind<IMutation> Kind { get; } =
        new("flip", "Each bit flips with the probability of --mutation-rate", [], _ => new FlipMutation());

    [MethodImpl(Compile.Stage)]
    public int Mutate(Span<ulong> child, int length, double rate, NodeDraws random)
    {
        _counts ??= new FlipCountTable(length, rate);
        _chosen ??= new ulong[child.Length];

        int flips = _counts.CountOf(random.Word(Purpose.Breeding, 1));
        if (flips > 0)
        {
            Array.Clear(_chosen);
        }

        for (int flip = 0, range = length - flips + 1; flip < flips; flip++, range++)
        {
            int drawn = random.Below(Purpose.Breeding, 2 + flip, range);
            int position = Genome.Bit(_chosen, drawn) == 1 ? range - 1 : drawn;
            Genome.Flip(_chosen, position);
            Genome.Flip(child, position);
        }

        return flips;
    }
}
