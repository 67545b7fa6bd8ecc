namespace SsEa.Evolution.Selections;

/// <summary>How nodes pick their parents.</summary>
internal interface ISelection
{
    /// <summary>Turns the block's <see cref="Block.PickDraws"/> into its <see cref="Block.Parents"/>.</summary>
    void Pick(Block block, Steering steering);
}
