using System.Runtime.CompilerServices;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Selections;

/// <summary>Every neighbour is as likely as any other (Eq. 1).</summary>
internal sealed class UniformPicker(int[] starts, int[] arcs) : IParentPicker
{
    private readonly Column<int> _arcStarts = new(starts);
    private readonly Column<int> _arcs = new(arcs);

    [MethodImpl(Compile.Stage)]
    public void Pick(Block block, Column<int> words, Column<int> picks, int generation)
    {
        var arcStarts = _arcStarts.From(block.First);
        for (nint place = 0, count = block.Count; place < count; place += Lanes.Count)
        {
            var start = arcStarts.Load(place);
            picks.Store(place, start + RandomStream.Below(words.Load(place), arcStarts.Load(place + 1) - start));
        }

        _arcs.Lookup(picks, block.Count, picks);
    }
}
