using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>What a cell holds. It is one machine word, so reading a neighbour costs one access to memory.</summary>
/// <param name="Slot">Where the genome is in the <see cref="GenomePool"/>.</param>
/// <param name="Level">The fitness, on the population's <see cref="FitnessScale"/>.</param>
internal readonly record struct Individual(int Slot, int Level)
{
    /// <summary>
    /// The first if a condition is 1, and the second if it is 0. Unlike a branch, it cannot be mispredicted.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public static Individual Choose(int condition, Individual first, Individual second)
    {
        long one = Unsafe.BitCast<Individual, long>(first);
        long other = Unsafe.BitCast<Individual, long>(second);
        return Unsafe.BitCast<long, Individual>(other ^ ((one ^ other) & -condition));
    }
}
