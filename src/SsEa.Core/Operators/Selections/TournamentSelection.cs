using System.Runtime.CompilerServices;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Operators.Selections;

/// <summary>A tournament with replacement.</summary>
internal sealed class TournamentSelection(int size) : ISelection
{
    private const int LargestSize = 1000;

    public static Kind<ISelection> Kind { get; } =
        new(
            "tournament",
            "The fittest of some such picks; of equals the first",
            [new("size", "2", "picks")],
            arguments => new TournamentSelection(arguments.Integer("size", 1, LargestSize))
        );

    public int Size => size;

    [MethodImpl(Compile.Stage)]
    public int Select(INeighbours neighbours, SelectionDraws random) => neighbours.PickFittestOf(size, random);
}
