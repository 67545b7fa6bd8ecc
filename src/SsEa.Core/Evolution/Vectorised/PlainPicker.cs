using System.Runtime.CompilerServices;
using SsEa.Operators.Selections;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised;

/// <summary>Any selection, asked node by node.</summary>
internal sealed class PlainPicker(ResolvedSettings run, Population population, Neighbourhood neighbourhood)
    : IParentPicker
{
    private readonly ISelection _selection = run.CreateOperators().Selection;
    private readonly NodeDraws _random = new(population.Nodes, run.Stream);

    [MethodImpl(Compile.Stage)]
    public void Pick(Block block, int generation)
    {
        for (int place = 0, cell = block.First; place < block.Count; place++, cell++)
        {
            _random.MoveTo(generation, cell);
            block.Parents[place] = _selection.Select(
                neighbourhood.Of(generation, cell),
                new SelectionDraws(_random, isOfMate: false)
            );
        }
    }
}
