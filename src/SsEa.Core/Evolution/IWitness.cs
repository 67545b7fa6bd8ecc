namespace SsEa.Evolution;

/// <summary>Watches who adopts what, without changing anything.</summary>
internal interface IWitness
{
    /// <summary>
    /// Looks through a block's <see cref="Block.Changes"/>, before the next generation becomes the current.
    /// </summary>
    void Watch(Block block, int generation);
}
