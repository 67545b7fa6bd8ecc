using SsEa.Randomness;

namespace SsEa.Operators.Crossovers;

/// <summary>How the selected parent is mixed with a mate.</summary>
internal interface ICrossover
{
    /// <param name="child">A copy of the parent, to be changed. The bits past its length must stay zero.</param>
    /// <param name="mate">The node's own genome.</param>
    /// <param name="length">The bits in each.</param>
    /// <param name="random">The node's draws.</param>
    void Cross(Span<ulong> child, ReadOnlySpan<ulong> mate, int length, NodeDraws random);
}
