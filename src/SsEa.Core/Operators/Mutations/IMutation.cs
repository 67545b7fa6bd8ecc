using SsEa.Problems.Genomes;
using SsEa.Randomness;

namespace SsEa.Operators.Mutations;

/// <summary>How a child is changed at random.</summary>
internal interface IMutation : IVariation
{
    /// <param name="child">The genome to change. It must stay one of its kind.</param>
    /// <param name="genomes">That kind. It is the same in every call, and so is the rate.</param>
    /// <param name="rate">The mutation rate.</param>
    /// <param name="random">The node's draws.</param>
    /// <returns>How many genes it mutated, or for a permutation how many moves it made.</returns>
    int Mutate(Span<ulong> child, GenomeKind genomes, double rate, NodeDraws random);
}
