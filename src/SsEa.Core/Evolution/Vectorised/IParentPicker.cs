using SsEa.Policies;

namespace SsEa.Evolution.Vectorised;

/// <summary>How nodes pick their parents.</summary>
internal interface IParentPicker
{
    /// <summary>Turns the block's <see cref="Block.PickDraws"/> into its <see cref="Block.Parents"/>.</summary>
    void Pick(Block block, GenerationParameters parameters);
}
