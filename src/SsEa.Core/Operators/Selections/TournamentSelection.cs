using SsEa.Randomness;
using SsEa.Specs;

namespace SsEa.Operators.Selections;

/// <summary>A binary tournament, with replacement.</summary>
internal sealed class TournamentSelection : ISelection
{
    public static Kind<ISelection> Kind { get; } =
        new("tournament", "The fitter of two such picks, or the first if they tie", [], _ => new TournamentSelection());

    public int Select(INeighbours neighbours, NodeDraws random)
    {
        int first = neighbours.PickAtRandom(random.Word(Purpose.Breeding, 0));
        int second = neighbours.PickAtRandom(random.Word(Purpose.Rival, 0));
        return neighbours.FitnessOf(second) > neighbours.FitnessOf(first) ? second : first;
    }
}
