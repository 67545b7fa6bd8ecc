namespace SsEa.Evolution.Observers;

/// <summary>Watches who adopts what, without changing anything.</summary>
internal interface IAdoptionObserver
{
    /// <summary>
    /// Looks through a block's <see cref="Block.Changes"/>, before the next generation becomes the current.
    /// </summary>
    void Observe(Block block, int generation);
}
