using SsEa.Policies;

namespace SsEa.Evolution;

/// <summary>One generation of the algorithm.</summary>
internal interface IStep
{
    /// <summary>
    /// Fills the block's cells of <see cref="Population.Next"/>. For the observers, it also leaves each node's parent
    /// and number of flips in the block.
    /// </summary>
    void Breed(Block block, GenerationParameters parameters);
}
