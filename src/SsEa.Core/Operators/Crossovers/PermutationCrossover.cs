using System.Runtime.CompilerServices;
using SsEa.Problems.Genomes;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Operators.Crossovers;

/// <summary>
/// Either genome gives the genes between two cuts, which keep their places. The other says where the rest go.
/// </summary>
internal abstract class PermutationCrossover : ICrossover
{
    /// <summary>The place of a gene that is not in the middle.</summary>
    protected const int Outside = -1;

    private int[] _parent = [];
    private int[] _places = [];

    public string? Lacks(GenomeKind genomes) =>
        genomes is Permutations { Length: >= 3 } ? null : "permutations of at least 3 numbers";

    [MethodImpl(Compile.Stage)]
    public void Cross(Span<ulong> child, ReadOnlySpan<ulong> mate, GenomeKind genomes, NodeDraws random)
    {
        int length = genomes.Length;
        if (_parent.Length != length)
        {
            _parent = new int[length];
            _places = new int[length];
        }

        var genes = Permutations.Genes(child, length);
        genes.CopyTo(_parent);
        var middle = Segment.BetweenTwoCuts(length, random);
        ReadOnlySpan<int> giver = middle.IsParents ? _parent : Permutations.Genes(mate, length);
        ReadOnlySpan<int> other = middle.IsParents ? Permutations.Genes(mate, length) : _parent;

        Span<int> places = _places;
        places.Fill(Outside);
        for (int place = middle.From; place < middle.To; place++)
        {
            genes[place] = giver[place];
            places[giver[place]] = place;
        }

        FillRest(genes, other, middle, places);
    }

    /// <param name="child">It has its middle already.</param>
    /// <param name="other">The genome that did not give the middle.</param>
    /// <param name="middle">Where that is.</param>
    /// <param name="places">For each gene, its place in the middle, or <see cref="Outside"/>.</param>
    protected abstract void FillRest(
        Span<int> child,
        ReadOnlySpan<int> other,
        Segment middle,
        ReadOnlySpan<int> places
    );
}
