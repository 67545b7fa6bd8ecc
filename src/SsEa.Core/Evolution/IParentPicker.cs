using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>Picks one candidate for each node of a block, by one random word.</summary>
internal interface IParentPicker
{
    /// <param name="block">The nodes.</param>
    /// <param name="words">The word of each.</param>
    /// <param name="picks">Gets the cell that each has picked.</param>
    /// <param name="generation">The one being bred.</param>
    void Pick(Block block, Column<int> words, Column<int> picks, int generation);
}
