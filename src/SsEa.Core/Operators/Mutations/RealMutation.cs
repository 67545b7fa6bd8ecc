using System.Runtime.CompilerServices;
using SsEa.Problems.Genomes;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Operators.Mutations;

/// <summary>Each real takes a step with the probability of the mutation rate, and is clipped to its bounds.</summary>
/// <param name="stepOf">Turns the two words of a draw into a step, as a share of the gene's range.</param>
internal sealed class RealMutation(Func<int, int, double> stepOf) : IMutation
{
    private GeneSampler? _sampler;

    public static Kind<IMutation> Gaussian { get; } =
        new(
            "gaussian",
            "Reals: each takes a normal step with that probability",
            [new("sigma", "0.1", "its deviation, as a share of the range")],
            arguments =>
            {
                double sigma = arguments.Number("sigma", 0, 1000);
                return new RealMutation((first, second) => sigma * Variates.Normal(first, second)) { Sigma = sigma };
            }
        );

    /// <summary>Deb and Goyal's.</summary>
    public static Kind<IMutation> Polynomial { get; } =
        new(
            "polynomial",
            "Reals: each takes a step of at most the range with that probability",
            [new("eta", "20", "the higher, the shorter")],
            arguments =>
            {
                double power = 1 / (arguments.Number("eta", 0, 1e6) + 1);
                return new RealMutation((word, _) => PolynomialStep(Variates.Fraction(word), power));
            }
        );

    /// <summary>The deviation of the steps, if they are normal.</summary>
    public double? Sigma { get; private init; }

    public Func<int, int, double> StepOf => stepOf;

    public string? Lacks(GenomeKind genomes) => genomes is RealGenomes ? null : "reals";

    [MethodImpl(Compile.Stage)]
    public int Mutate(Span<ulong> child, GenomeKind genomes, double rate, NodeDraws random)
    {
        var reals = (RealGenomes)genomes;
        var genes = RealGenomes.Genes(child);
        var sampler = _sampler ??= new GeneSampler(genomes.Length, rate);
        int count = sampler.Start(random);
        for (int i = 0; i < count; i++)
        {
            int gene = sampler.Choose(i, random);
            double step = stepOf(random.Word(Purpose.Mutation, 2 * i), random.Word(Purpose.Mutation, (2 * i) + 1));
            genes[gene] = reals.Move(gene, genes[gene], step);
        }

        return count;
    }

    private static double PolynomialStep(double u, double power) =>
        u < 0.5 ? PortableMath.Pow(2 * u, power) - 1 : 1 - PortableMath.Pow(2 * (1 - u), power);
}
