using System.Runtime.CompilerServices;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Operators.Crossovers;

/// <summary>Each one of a random mask keeps the parent's bit, and each zero takes the mate's.</summary>
internal sealed class UniformCrossover : ICrossover
{
    public static Kind<ICrossover> Kind { get; } =
        new("uniform", "Each bit comes from either with equal probability", [], _ => new UniformCrossover());

    [MethodImpl(Compile.Stage)]
    public void Cross(Span<ulong> child, ReadOnlySpan<ulong> mate, int length, NodeDraws random)
    {
        for (int word = 0; word < child.Length; word++)
        {
            ulong kept = random.Draw(Purpose.Crossover, word);
            child[word] = (child[word] & kept) | (mate[word] & ~kept);
        }
    }
}
