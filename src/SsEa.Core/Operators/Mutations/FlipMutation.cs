using System.Runtime.CompilerServices;
using SsEa.Problems;
using SsEa.Problems.Genomes;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Operators.Mutations;

/// <summary>The paper's mutation.</summary>
internal sealed class FlipMutation : IMutation
{
    private GeneSampler? _sampler;

    public static Kind<IMutation> Kind { get; } =
        new("flip", "Bits: each flips with the probability of --mutation-rate", [], _ => new FlipMutation());

    public string? Lacks(GenomeKind genomes) => genomes is BitStrings ? null : "bits";

    [MethodImpl(Compile.Stage)]
    public int Mutate(Span<ulong> child, GenomeKind genomes, double rate, NodeDraws random)
    {
        var sampler = _sampler ??= new GeneSampler(genomes.Length, rate);
        int count = sampler.Start(random);
        for (int i = 0; i < count; i++)
        {
            Genome.Flip(child, sampler.Choose(i, random));
        }

        return count;
    }
}
