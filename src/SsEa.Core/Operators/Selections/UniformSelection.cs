using System.Runtime.CompilerServices;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Operators.Selections;

/// <summary>The paper's selection: one neighbour at random.</summary>
internal sealed class UniformSelection : ISelection
{
    public static Kind<ISelection> Kind { get; } =
        new("uniform", "One neighbour at random, by edge weight if there are weights", [], _ => new UniformSelection());

    [MethodImpl(Compile.Stage)]
    public int Select(INeighbours neighbours, SelectionDraws random) => neighbours.PickAtRandom(random.Word(0));
}
