using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Problems.Genomes;

/// <summary>
/// The numbers from 0 up to the length in some order, two in a word. Half a word that is left over is 0.
/// </summary>
internal sealed class Permutations : GenomeKind
{
    public Permutations(int length)
        : base(length, (length + 1) / 2) => Values.Require("The length of a permutation", length, 2, Limits.Genes);

    public override string Noun => "permutations";

    public override double DefaultMutationRate => 1;

    [MethodImpl(Compile.Inline)]
    public static Span<int> Genes(Span<ulong> genome, int length) => MemoryMarshal.Cast<ulong, int>(genome)[..length];

    [MethodImpl(Compile.Inline)]
    public static ReadOnlySpan<int> Genes(ReadOnlySpan<ulong> genome, int length) =>
        MemoryMarshal.Cast<ulong, int>(genome)[..length];

    public override void Shape(Span<ulong> genome)
    {
        Variates.Permutation(Genes(genome, Length));
        ClearRest(genome);
    }

    public override string Format(ReadOnlySpan<ulong> genome) => string.Join(' ', Genes(genome, Length).ToArray());

    public override string? Parse(string text, Span<ulong> genome)
    {
        string[] genes = GenesIn(text);
        for (int place = 0; place < Math.Min(genes.Length, Length); place++)
        {
            if (
                !int.TryParse(
                    genes[place],
                    NumberStyles.AllowLeadingSign,
                    CultureInfo.InvariantCulture,
                    out Genes(genome, Length)[place]
                )
            )
            {
                return $"the genome must be whole numbers separated by spaces, but has {Spelling.Quote(genes[place])}";
            }
        }

        return genes.Length == Length ? Admit(genome) : WrongLength(genes.Length, "number(s)");
    }

    public override string? Admit(Span<ulong> genome)
    {
        bool[] isTaken = new bool[Length];
        foreach (int gene in Genes(genome, Length))
        {
            bool isInRange = gene >= 0 && gene < Length;
            if (!isInRange || isTaken[gene])
            {
                return $"the genome is no permutation of 0 to {Length - 1}: it has {gene}{(isInRange ? " twice" : "")}";
            }

            isTaken[gene] = true;
        }

        ClearRest(genome);
        return null;
    }

    private void ClearRest(Span<ulong> genome) => MemoryMarshal.Cast<ulong, int>(genome)[Length..].Clear();
}
