namespace SsEa.Evolution.Vectorised;

/// <summary>A selection for a whole block of nodes at a time.</summary>
internal interface IParentPicker
{
    /// <summary>Turns the block's <see cref="Block.PickDraws"/> into its <see cref="Block.Parents"/>.</summary>
    void Pick(Block block, int generation);
}
