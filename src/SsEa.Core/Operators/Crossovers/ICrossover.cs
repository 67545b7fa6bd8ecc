using SsEa.Problems.Genomes;
using SsEa.Randomness;

namespace SsEa.Operators.Crossovers;

/// <summary>How the selected parent is mixed with a mate.</summary>
internal interface ICrossover : IVariation
{
    /// <summary>Whether two equal genomes surely give that genome again, so that they need not be crossed.</summary>
    bool KeepsEquals => true;

    /// <param name="child">A copy of the parent, to be changed. It must stay a genome of its kind.</param>
    /// <param name="mate">The other genome.</param>
    /// <param name="genomes">Their kind. It is the same in every call.</param>
    /// <param name="random">The node's draws.</param>
    void Cross(Span<ulong> child, ReadOnlySpan<ulong> mate, GenomeKind genomes, NodeDraws random);
}
