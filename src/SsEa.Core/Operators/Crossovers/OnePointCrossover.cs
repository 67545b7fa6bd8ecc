using System.Runtime.CompilerServices;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Operators.Crossovers;

/// <summary>The first random word places the cut, and the second says who gives the head.</summary>
internal sealed class OnePointCrossover : ICrossover
{
    public static Kind<ICrossover> Kind { get; } =
        new(
            "one-point",
            "The bits before a random cut come from one, and the rest from the other",
            [],
            _ => new OnePointCrossover()
        );

    [MethodImpl(Compile.Stage)]
    public void Cross(Span<ulong> child, ReadOnlySpan<ulong> mate, int length, NodeDraws random)
    {
        int cut = 1 + random.Below(Purpose.Crossover, 0, length - 1);
        bool parentGivesHead = random.Below(Purpose.Crossover, 1, 2) == 1;
        for (int word = 0; word < child.Length; word++)
        {
            int headBits = Math.Clamp(cut - (64 * word), 0, 64);
            ulong head = headBits == 64 ? ulong.MaxValue : (1UL << headBits) - 1;
            ulong kept = parentGivesHead ? head : ~head;
            child[word] = (child[word] & kept) | (mate[word] & ~kept);
        }
    }
}
