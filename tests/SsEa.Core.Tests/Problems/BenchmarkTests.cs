using CsCheck;
using SsEa.Graphs;
using SsEa.Problems;

namespace SsEa.Core.Tests.Problems;

public sealed class BenchmarkTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("leadingones:b=12", 12, 1)]
    [InlineData("trap:L=3,b=4", 12, 1)]
    [InlineData("mmdp:L=2", 2, 4)]
    [InlineData("p-peaks:P=5,b=13", 1, 5)]
    [InlineData("ising:b=11", 11, 2)]
    [InlineData("nk:N=12,K=0", null, 1)]
    [InlineData("nk:N=13,K=3,seed=5", null, 1)]
    [InlineData("nk:N=6,K=5", null, 1)]
    [InlineData("nk:N=14,K=6,seed=2", null, 1)]
    public void The_known_optimum_is_the_best_of_all_genomes(string spec, int? optimum, int optima)
    {
        var problem = Problem.Parse(spec);
        ulong[] planted = [0];

        double[] all =
        [
            .. Enumerable.Range(0, 1 << problem.Length).Select(genome => problem.Evaluate([(ulong)genome])),
        ];

        Assert.Equal(optimum ?? all.Max(), problem.Optimum);
        Assert.Equal((problem.Optimum, optima), (all.Max(), all.Count(fitness => fitness == all.Max())));
        Assert.True(problem.TryWriteOptimum(planted));
        Assert.Equal(problem.Optimum, problem.Evaluate(planted));
    }

    [Fact]
    public void Long_genomes_score_as_the_definitions_say() =>
        Gen.Select(Gen.Int[1, 36], Gen.OneOfConst(0.5, 0.9, 0.995), Gen.Int)
            .Check(300, each =>
            {
                var (blocks, random) = (each.Item1, new Random(each.Item3));
                string bits = string.Concat(
                    Enumerable.Range(0, 6 * blocks).Select(_ => random.NextDouble() < each.Item2 ? '1' : '0')
                );
                int[] ones = [.. bits.Chunk(6).Select(block => block.Count(bit => bit == '1'))];
                decimal[] mmdp = [1, 0, 0.360384m, 0.640576m, 0.360384m, 0, 1];
                double Score(string spec) => Problem.Parse(spec).Evaluate(Genome.Parse(bits));
                ulong[] peak = new ulong[Genome.Words(bits.Length)];
                Problem.Parse($"p-peaks:P=1,b={bits.Length}").TryWriteOptimum(peak);

                Assert.Equal(bits.TakeWhile(bit => bit == '1').Count(), Score($"leadingones:b={bits.Length}"));
                Assert.Equal(ones.Sum(count => count == 6 ? 6 : 5 - count), Score($"trap:L={blocks},b=6"));
                Assert.Equal((double)ones.Sum(count => mmdp[count]), Score($"mmdp:L={blocks}"));
                Assert.Equal(
                    bits.Where((bit, at) => bit == bits[(at + 1) % bits.Length]).Count(),
                    Score($"ising:b={bits.Length}")
                );
                Assert.Equal(
                    (double)bits.Zip(Genome.Format(peak, bits.Length)).Count(pair => pair.First == pair.Second)
                        / bits.Length,
                    Score($"p-peaks:P=1,b={bits.Length}")
                );
            });

    [Theory]
    [InlineData("c a comment\np cnf 3  4 \n 1 -2 0\n2 3 0\n-1 -3 0\n-3 0\n%\n0\n\n")]
    [InlineData("p cnf 3 4\r\n1\t-2 0 2\r\nc inside a clause\r\n3 0 -1 -3 -3 0 -3 0")]
    public void A_formula_counts_its_true_clauses_wherever_its_lines_end(string text)
    {
        _scratch.Write("a, \"b\".cnf", text);

        var problem = Problem.Parse($"maxsat:file=\"{_scratch["a, \"\"b\"\".cnf"]}\"");
        var restored = Problem.Restore(Problem.Describe(problem), Problem.AttachmentOf(problem));

        Assert.Equal((3, 4), (problem.Length, problem.Optimum));
        Assert.Equal(
            [3, 3, 3, 4, 3, 2, 2, 2],
            Enumerable.Range(0, 8).Select(genome => restored.Evaluate([(ulong)genome]))
        );
    }

    /// <summary>The soft clauses weigh 8, so the false hard clause of genome 0 costs 9.</summary>
    [Theory]
    [InlineData("f.cnf", "c old\np wcnf 2 3 10\n10 1 2 0\n3 -1 0\n5 -2\n0\n")]
    [InlineData("f.wcnf", "c new\n3 -1 0\nh 1 2 0\n5 -2 0\n")]
    public void A_weighted_formula_is_worth_its_true_soft_clauses_in_both_forms(string name, string text)
    {
        var problem = Problem.Parse($"maxsat:file={_scratch.Write(name, text)}");
        var restored = Problem.Restore(Problem.Describe(problem), Problem.AttachmentOf(problem));

        Assert.Equal((2, 8), (restored.Length, restored.Optimum));
        Assert.Equal([-1, 5, 3, 0], Enumerable.Range(0, 4).Select(genome => restored.Evaluate([(ulong)genome])));
    }

    [Theory]
    [InlineData("", "has no line 'p cnf")]
    [InlineData("1 2 0\n", "line 1: expected 'p cnf")]
    [InlineData("p wcnf 2\n", "line 1: expected 'p cnf")]
    [InlineData("p wcnf 2 1 9\nx 1 0\n", "line 2: expected a clause's weight")]
    [InlineData("h 1 0\n4503599627370497 2 0\n", "line 2: the weights are too large")]
    [InlineData("p cnf 2 2\n1 0\n", "ends after 1 of the 2 clauses")]
    [InlineData("p cnf 2 1\n1 2\n", "lacks its closing 0")]
    [InlineData("p cnf 2 1\n1 0\n2 0\n", "line 3: there are more clauses than the 1")]
    [InlineData("p cnf 2 1\n1 -3 0\n", "line 2: expected a literal from -2 to 2, but found '-3'")]
    [InlineData("p cnf 2 1\n1 0\n%\n2 0\n", "line 4: '2 0' comes after the %")]
    public void A_formula_at_odds_with_its_header_is_refused(string text, string reason)
    {
        _scratch.Write("f.cnf", text);

        Assert.Contains(
            reason,
            Assert.Throws<InputException>(() => Problem.Parse($"maxsat:file={_scratch["f.cnf"]}")).Message
        );
    }

    [Fact]
    public void A_spec_from_a_folder_or_a_peer_opens_no_file()
    {
        _scratch.Write("f.cnf", "p cnf 1 1\n1 0\n");

        Assert.Contains(
            "are missing",
            Assert.Throws<InputException>(() => Problem.Restore($"maxsat:file={_scratch["f.cnf"]}", null)).Message
        );
    }

    [Fact]
    public void A_random_formula_gives_the_references_run_and_without_a_reachable_optimum_needs_a_target()
    {
        var random = new Random(3);
        var clauses = Enumerable
            .Range(0, 400)
            .Select(_ =>
                $"{string.Join(' ', Enumerable.Range(0, 3).Select(_ => random.Next(1, 71) * ((2 * random.Next(2)) - 1)))} 0"
            );
        _scratch.Write("f.cnf", $"p cnf 70 402\n1 0 -1 0\n{string.Join('\n', clauses)}");
        var settings = new RunSettings(
            GraphSource.Parse("ring:n=50"),
            Problem.Parse($"maxsat:file={_scratch["f.cnf"]}")
        )
        {
            Generations = 60,
        };

        var open = Lockstep.Run(settings, partitions: 3);
        var aimed = Lockstep.Run(settings with { Target = open.BestFitness });

        Reference.AssertMatches(Reference.Run(settings), open);
        Assert.Equal((null, null, 0), (open.Fht, open.Fct, open.Optima));
        Assert.Equal(open.History.First(row => row.BestFitness == open.BestFitness).Generation, aimed.Fht);
    }

    public void Dispose() => _scratch.Dispose();
}
