using CsCheck;
using SsEa.Problems;

namespace SsEa.Core.Tests.Problems;

public class ProblemTests
{
    [Fact]
    public void Fitness_is_the_papers_formula_at_any_length_and_block_size() =>
        Gen.Select(Gen.Int[1, 9], Gen.Int[1, 200])
            .SelectMany((blocks, size) => Gen.Bool.Array[blocks * size].Select(bits => (blocks, size, bits)))
            .Check(500, each =>
            {
                ulong[] genome =
                [
                    .. each
                        .bits.Chunk(64)
                        .Select(word => word.Select((bit, at) => bit ? 1UL << at : 0).Aggregate((a, b) => a | b)),
                ];

                Assert.Equal(
                    each.bits.Count(bit => bit),
                    Problem.Parse($"onemax:b={each.bits.Length}").Evaluate(genome)
                );
                Assert.Equal(
                    each.bits.Chunk(each.size).Sum(block => Math.Abs((each.size / 2.0) - block.Count(bit => bit))),
                    Problem.Parse($"nmax:L={each.blocks},b={each.size}").Evaluate(genome)
                );
            });

    [Theory]
    [InlineData("onemax", 640)]
    [InlineData("ONEMAX: B = 65", 65)]
    [InlineData("nmax", 160)]
    [InlineData("NMax:b=7,l=3", 10.5)]
    public void The_planted_genome_has_the_known_optimum(string spec, double optimum)
    {
        var problem = Problem.Parse(spec);
        ulong[] genome = new ulong[Genome.Words(problem.Length)];

        Assert.True(problem.TryWriteOptimum(genome));
        Assert.Equal((optimum, optimum), (problem.Optimum, problem.Evaluate(genome)));
    }

    [Theory]
    [InlineData("onemax:b=999999", 3)]
    [InlineData("nmax:L=333333,b=3", 3)]
    [InlineData("nmax:L=7,b=142857", 3)]
    [InlineData("nmax:L=10,b=32", 150)]
    [InlineData("nmax:L=10,b=64", 150)]
    [InlineData("nmax:L=3,b=128", 150)]
    [InlineData("nmax:L=9,b=16", 150)]
    [InlineData("nmax:L=5,b=33", 150)]
    public void Scoring_from_the_flips_equals_evaluating_the_mutant(string spec, int nodes)
    {
        var fast = Results.Settings($"ring:n={nodes},k=2", spec);
        fast = fast with { Generations = 40, MutationRate = 5.0 / fast.Problem.Length };
        var plain = fast with
        {
            Problem = new PlainProblem(fast.Problem.Length, fast.Problem.Optimum, genome =>
                fast.Problem.Evaluate(genome)
            ),
        };

        Results.AssertSame(Lockstep.Run(plain), Lockstep.Run(fast));
    }
}
