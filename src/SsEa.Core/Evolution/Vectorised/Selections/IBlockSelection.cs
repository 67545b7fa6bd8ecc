using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Selections;

/// <summary>A selection for a whole block of nodes at a time.</summary>
internal interface IBlockSelection
{
    /// <summary>Writes the cell of each node's parent or mate. The block has made its draws.</summary>
    void Select(Block block, int generation, bool isOfMate, Column<int> selected);
}
