using System.Runtime.CompilerServices;
using SsEa.Evolution.Exchange;
using SsEa.Vectors;

namespace SsEa.Evolution.Observers;

/// <summary>Watches who adopts what, without changing anything.</summary>
internal interface IAdoptionObserver
{
    /// <summary>
    /// Looks through a block's <see cref="Block.Changes"/>, before the next generation becomes the current.
    /// </summary>
    void Observe(Block block, int generation);

    /// <summary>Sees an immigrant before it replaces a resident whose genome differs.</summary>
    void Observe(Immigration immigration);
}

internal static class AdoptionObservers
{
    /// <summary>Lets some observers see a block that has been bred.</summary>
    [MethodImpl(Compile.Inline)]
    public static void ShowChanges(
        this Block block,
        Population population,
        IAdoptionObserver[] observers,
        int generation
    )
    {
        if (
            observers.Length > 0
            && block.ListChanges(population.Cells.From(block.First), population.Next.From(block.First)) > 0
        )
        {
            foreach (var observer in observers)
            {
                observer.Observe(block, generation);
            }
        }
    }
}
