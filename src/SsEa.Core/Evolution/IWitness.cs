namespace SsEa.Evolution;

/// <summary>Watches who adopts what, without changing anything.</summary>
internal interface IWitness
{
    void WatchFirstGeneration();

    /// <summary>Looks through the adoptions of a block, while all cells still hold the previous generation.</summary>
    void Watch(Block block, int firstAdoption, int generation);
}
