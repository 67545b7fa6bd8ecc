using System.Runtime.CompilerServices;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Selections;

/// <summary>Picks at random for cells that come in any order, one after another.</summary>
/// <param name="neighbourhood">The candidates.</param>
/// <param name="cells">The list of which a block is a part.</param>
internal sealed class ListPicker(Neighbourhood neighbourhood, Column<int> cells) : IParentPicker
{
    public void Pick(Block block, Column<int> words, Column<int> picks, int generation) =>
        neighbourhood.PickForEach(cells.Slice(block.First, block.Count), words, picks, generation);

    /// <summary>The second of <see cref="Variates.TwoOf(int, int, int)"/>. A lone candidate is picked again.</summary>
    [MethodImpl(Compile.Stage)]
    public void PickAnother(
        Block block,
        Column<int> firstWords,
        Column<int> secondWords,
        Column<int> picks,
        int generation
    )
    {
        var choosers = cells.From(block.First);
        var candidates = neighbourhood;
        for (nint place = 0, count = block.Count; place < count; place++)
        {
            candidates.Of(generation, choosers[place]);
            picks[place] = candidates[Variates.TwoOf(candidates.Count, firstWords[place], secondWords[place]).Other];
        }
    }
}
