using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Mutations;

/// <summary>
/// The vector form of a mutation. It decides first how often each child mutates, and later, only for the children that
/// may win, where.
/// </summary>
internal interface IBatchMutation
{
    /// <summary>Turns the block's <see cref="Block.CountDraws"/> into its <see cref="Block.FlipCounts"/>.</summary>
    void Count(Block block);

    /// <summary>Draws the batch's positions.</summary>
    void Choose(MutantBatch batch, RandomStream breeding);

    /// <summary>Changes the genomes of some of the batch.</summary>
    void Apply(MutantBatch batch, in Targets targets, int generation);
}

/// <summary>Some of a batch's children, and where their genomes are.</summary>
/// <param name="Count">How many they are.</param>
/// <param name="Mutants">The index of each in the batch.</param>
/// <param name="Slots">The index of each among the genomes.</param>
/// <param name="Genomes">Genomes that lie end to end.</param>
/// <param name="Words">The size of a genome.</param>
internal readonly record struct Targets(
    int Count,
    Column<int> Mutants,
    Column<int> Slots,
    Column<ulong> Genomes,
    int Words
);
