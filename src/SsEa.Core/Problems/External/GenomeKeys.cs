using SsEa.Problems.Genomes;
using SsEa.Specs;

namespace SsEa.Problems.External;

/// <summary>The keys by which the spec of a user's problem says what its genomes are.</summary>
internal sealed record GenomeKeys(
    string Bits,
    string Reals,
    string Lower,
    string Upper,
    string Tolerance,
    string Permutation
)
{
    public Parameter[] Parameters =>
        [
            new(Bits, null, $"bits. This, {Reals} or {Permutation} is required"),
            new(Reals, null, "reals"),
            new(Lower, null, "their lower bound, or one for each, separated by spaces"),
            new(Upper, null, "their upper bound, likewise"),
            new(Tolerance, RealGenomes.DefaultTolerance, "how far from the optimum reals are still optimal"),
            new(Permutation, null, "the length of a permutation"),
        ];

    public GenomeKind Read(Arguments arguments)
    {
        if (new[] { Bits, Reals, Permutation }.Count(arguments.Has) != 1)
        {
            throw arguments.Refusal(
                $"one of {Bits} (bits), {Reals} (reals) and {Permutation} must give the genome's length"
            );
        }

        if (arguments.Has(Reals))
        {
            return new RealGenomes(
                arguments.Integer(Reals, 1, Limits.Genes),
                arguments.Numbers(Lower, -Limits.Bound, Limits.Bound),
                arguments.Numbers(Upper, -Limits.Bound, Limits.Bound),
                arguments.Number(Tolerance, 0, Limits.Fitness)
            );
        }

        if (Array.Find([Lower, Upper, Tolerance], arguments.IsGiven) is { } stray)
        {
            throw arguments.Refusal($"{stray} is only for reals, whose number is {Reals}");
        }

        return arguments.Has(Bits)
            ? new BitStrings(arguments.Integer(Bits, 1, Limits.GenomeBits))
            : new Permutations(arguments.Integer(Permutation, 2, Limits.Genes));
    }

    public (string Key, string Value)[] Write(GenomeKind genomes) =>
        genomes switch
        {
            RealGenomes reals =>
            [
                (Reals, $"{reals.Length}"),
                (Lower, RealGenomes.TextOfBounds(reals.Lower)),
                (Upper, RealGenomes.TextOfBounds(reals.Upper)),
                (Tolerance, RealGenomes.TextOfTolerance(reals.Tolerance)),
            ],
            _ => [(genomes is BitStrings ? Bits : Permutation, $"{genomes.Length}")],
        };
}
