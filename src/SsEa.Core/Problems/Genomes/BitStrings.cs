using SsEa.Specs;

namespace SsEa.Problems.Genomes;

/// <summary>The paper's genomes, packed as <see cref="IProblem"/> describes.</summary>
internal sealed class BitStrings : GenomeKind
{
    public BitStrings(int length)
        : base(length, Genome.Words(length)) => Values.Require("The genome length", length, 1, Limits.GenomeBits);

    public override string Noun => "bits";

    public override int ListedOptima => Limits.ListedOptima(Length);

    /// <summary>Without it, pandas, R and spreadsheets all read zeros and ones as a number, and round it.</summary>
    public override string Prefix => "b";

    public override void Shape(Span<ulong> genome) => genome[^1] &= Genome.LastWordMask(Length);

    public override string Format(ReadOnlySpan<ulong> genome) => Genome.Format(genome, Length);

    public override string? Parse(string text, Span<ulong> genome)
    {
        string bits = string.Concat(GenesIn(text.StartsWith('b') ? text[1..] : text));
        if (bits.AsSpan().IndexOfAnyExcept('0', '1') is >= 0 and int at)
        {
            return $"the genome must be zeros and ones, but has {Spelling.Quote(bits[at..(at + 1)])}";
        }

        if (bits.Length != Length)
        {
            return WrongLength(bits.Length, "bit(s)");
        }

        Genome.Parse(bits).CopyTo(genome);
        return null;
    }

    public override string? Admit(Span<ulong> genome)
    {
        Shape(genome);
        return null;
    }
}
