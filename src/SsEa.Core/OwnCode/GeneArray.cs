using System.Numerics;
using SsEa.Problems;
using SsEa.Problems.Genomes;

namespace SsEa.OwnCode;

/// <summary>A genome as a user's operator sees it: one element for each gene. What comes back is checked.</summary>
internal abstract class GeneArray<TGene>(int length)
{
    protected TGene[] Genes { get; } = new TGene[length];

    public abstract Span<TGene> Unpack(ReadOnlySpan<ulong> genome);

    /// <summary>Writes the genes over the genome that was unpacked, and returns how many differ from it.</summary>
    /// <param name="genome">That genome.</param>
    /// <param name="maker">The operator, to blame if the genes are no genome.</param>
    public abstract int Pack(Span<ulong> genome, object maker);

    protected static InvalidOperationException Spoiled(object maker, string fault) =>
        new($"{maker.GetType().Name} made a child that is not allowed: {fault}.");
}

/// <inheritdoc/>
internal sealed class BitGenes(BitStrings genomes) : GeneArray<bool>(genomes.Length)
{
    public override Span<bool> Unpack(ReadOnlySpan<ulong> genome)
    {
        var genes = Genes;
        for (int bit = 0; bit < genes.Length; bit++)
        {
            genes[bit] = Genome.Bit(genome, bit) == 1;
        }

        return genes;
    }

    public override int Pack(Span<ulong> genome, object maker)
    {
        int changed = 0;
        for (int word = 0; word < genome.Length; word++)
        {
            var genes = Genes.AsSpan(64 * word, Math.Min(64, Genes.Length - (64 * word)));
            ulong packed = 0;
            for (int bit = 0; bit < genes.Length; bit++)
            {
                packed |= (genes[bit] ? 1UL : 0) << bit;
            }

            changed += BitOperations.PopCount(packed ^ genome[word]);
            genome[word] = packed;
        }

        return changed;
    }
}

/// <inheritdoc/>
internal sealed class RealGenes(RealGenomes genomes) : GeneArray<double>(genomes.Length)
{
    public override Span<double> Unpack(ReadOnlySpan<ulong> genome)
    {
        RealGenomes.Genes(genome).CopyTo(Genes);
        return Genes;
    }

    public override int Pack(Span<ulong> genome, object maker)
    {
        var packed = RealGenomes.Genes(genome);
        int changed = 0;
        for (int gene = 0; gene < packed.Length; gene++)
        {
            double value = double.IsNaN(Genes[gene])
                ? throw Spoiled(maker, $"gene {gene} is NaN")
                : genomes.Clip(gene, Genes[gene]);
            changed += value == packed[gene] ? 0 : 1;
            packed[gene] = value;
        }

        return changed;
    }
}

/// <inheritdoc/>
internal sealed class PermutationGenes(Permutations genomes) : GeneArray<int>(genomes.Length)
{
    public override Span<int> Unpack(ReadOnlySpan<ulong> genome)
    {
        Permutations.Genes(genome, Genes.Length).CopyTo(Genes);
        return Genes;
    }

    public override int Pack(Span<ulong> genome, object maker)
    {
        var packed = Permutations.Genes(genome, Genes.Length);
        int changed = 0;
        for (int place = 0; place < packed.Length; place++)
        {
            changed += Genes[place] == packed[place] ? 0 : 1;
            packed[place] = Genes[place];
        }

        return genomes.Admit(genome) is { } fault ? throw Spoiled(maker, fault) : changed;
    }
}
