using SsEa.Randomness;

namespace SsEa.Operators.Mutations;

/// <summary>How a child is changed at random.</summary>
internal interface IMutation
{
    /// <param name="child">The genome to change. The bits past its length must stay zero.</param>
    /// <param name="length">Its bits. It is the same in every call, and so is the rate.</param>
    /// <param name="rate">The mutation rate.</param>
    /// <param name="random">The node's draws.</param>
    /// <returns>How many bits it changed.</returns>
    int Mutate(Span<ulong> child, int length, double rate, NodeDraws random);
}
