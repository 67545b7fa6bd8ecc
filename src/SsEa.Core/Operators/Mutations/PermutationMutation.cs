using System.Runtime.CompilerServices;
using SsEa.Problems.Genomes;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Operators.Mutations;

/// <summary>With the probability of the mutation rate, one move between two different places.</summary>
internal sealed class PermutationMutation(PermutationMutation.Move move) : IMutation
{
    internal delegate void Move(Span<int> genes, int from, int to);

    public static Kind<IMutation> Inversion { get; } =
        KindOf("inversion", "reverses the numbers from one place to another", Invert);

    public static Kind<IMutation> Swap { get; } = KindOf("swap", "swaps the numbers at two places", Exchange);

    public static Kind<IMutation> Insertion { get; } = KindOf("insertion", "moves one number to another place", Insert);

    public Move MakeMove => move;

    public bool Inverts => move == Invert;

    public string? Lacks(GenomeKind genomes) => genomes is Permutations ? null : "permutations";

    [MethodImpl(Compile.Stage)]
    public int Mutate(Span<ulong> child, GenomeKind genomes, double rate, NodeDraws random)
    {
        if (!Variates.Happens(random.Word(Purpose.Breeding, 1), rate))
        {
            return 0;
        }

        var (from, to) = Variates.TwoOf(
            genomes.Length,
            random.Word(Purpose.Breeding, 2),
            random.Word(Purpose.Breeding, 3)
        );
        move(Permutations.Genes(child, genomes.Length), from, to);
        return 1;
    }

    private static Kind<IMutation> KindOf(string name, string summary, Move move) =>
        new(name, $"Permutations: with that probability, {summary}", [], _ => new PermutationMutation(move));

    [MethodImpl(Compile.Stage)]
    private static void Invert(Span<int> genes, int from, int to)
    {
        int last = Lanes.Greater(from, to);
        genes[(from + to - last)..(last + 1)].Reverse();
    }

    private static void Exchange(Span<int> genes, int from, int to) =>
        (genes[from], genes[to]) = (genes[to], genes[from]);

    private static void Insert(Span<int> genes, int from, int to)
    {
        int moved = genes[from];
        if (from < to)
        {
            genes[(from + 1)..(to + 1)].CopyTo(genes[from..]);
        }
        else
        {
            genes[to..from].CopyTo(genes[(to + 1)..]);
        }

        genes[to] = moved;
    }
}
