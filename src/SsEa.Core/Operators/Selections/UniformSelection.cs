using SsEa.Randomness;
using SsEa.Specs;

namespace SsEa.Operators.Selections;

/// <summary>The paper's selection: one neighbour at random.</summary>
internal sealed class UniformSelection : ISelection
{
    public static Kind<ISelection> Kind { get; } =
        new("uniform", "One neighbour at random, by edge weight if there are weights", [], _ => new UniformSelection());

    public int Select(INeighbours neighbours, NodeDraws random) =>
        neighbours.PickAtRandom(random.Word(Purpose.Breeding, 0));
}
