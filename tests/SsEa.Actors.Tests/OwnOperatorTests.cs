using SsEa.Graphs;
using SsEa.Operators;
using SsEa.Problems;

namespace SsEa.Actors.Tests;

/// <summary>The classes at the end are a user's plugin.</summary>
public sealed class OwnOperatorTests : IDisposable
{
    private readonly Simulator _simulator = new(
        new SimulatorOptions { Threads = 2, Plugins = [typeof(Duel).Assembly] }
    );

    public void Dispose() => _simulator.DisposeAsync().AsTask().GetAwaiter().GetResult();

    /// <summary>
    /// Each is written from the page on the random stream, and so takes the same draws as a built-in one.
    /// </summary>
    [Theory]
    [InlineData("sphere:d=4", "selection", "Duel:self=true", "tournament:self=true")]
    [InlineData("onemax:b=70", "selection", "duel", "tournament")]
    [InlineData("onemax:b=70", "weight-rule", "Equation13", "difference")]
    [InlineData("sphere:d=4", "weight-rule", "Equation13", "difference")]
    [InlineData("onemax:b=70", "crossover", "Cut:rate=0.6", "one-point:rate=0.6")]
    [InlineData("sphere:d=4", "crossover", "Cut", "one-point")]
    [InlineData("sphere:d=4", "replacement", "Threshold:slack=0", "not-worse")]
    [InlineData("onemax:b=70", "replacement", "Threshold:slack=1000", "always")]
    public async Task An_own_operator_gives_the_run_of_its_built_in_twin(
        string problem,
        string key,
        string own,
        string twin
    )
    {
        var settings = Small(problem) with
        {
            Alpha = -0.2m,
            Crossover = CrossoverRule.Uniform,
            Mate = MateRule.Selected,
        };

        var result = (await _simulator.RunAsync(_simulator.With(settings, key, own) with { Partitions = 3 }))[0];

        Assert.NotNull(result.Fingerprint);
        Reference.AssertMatches(Reference.Run(settings.With(key, twin)), result with { Fingerprint = null });
    }

    [Theory]
    [InlineData("onemax:b=70", "0")]
    [InlineData("sphere:d=4", "0")]
    [InlineData("sphere:d=4", "none")]
    public async Task An_own_migration_policy_gives_the_run_of_its_built_in_twin(string problem, string lag)
    {
        var settings = Small(problem).WithAll($"partitions=4 exchange-every=2 migration-topology=star max-lag={lag}");

        var result = (await _simulator.RunAsync(_simulator.With(settings, "migration", "Lottery")))[0];

        Assert.NotNull(result.Fingerprint);
        Reference.AssertMatches(
            new Reference(settings.With("migration", "random"), 0, result.Schedule).Result,
            result with
            {
                Fingerprint = null,
            }
        );
    }

    [Theory]
    [InlineData("onemax:b=70")]
    [InlineData("sphere:d=4")]
    [InlineData("permutations")]
    public async Task An_own_mutation_of_any_genome_improves_it_and_is_the_same_in_any_partitions(string problem)
    {
        var settings = _simulator.With(Small(problem), "mutation", "Nudge");

        var whole = (await _simulator.RunAsync(settings with { Partitions = 1 }))[0];

        Assert.InRange(whole.BestGeneration!.Value, 5, 30);
        Results.AssertSame(whole, (await _simulator.RunAsync(settings with { Partitions = 7 }))[0]);
    }

    [Theory]
    [InlineData(
        "permutations",
        "mutation",
        "Spoiler",
        "Spoiler made a child that is not allowed: the genome is no permutation"
    )]
    [InlineData("sphere", "mutation", "Spoiler", "gene 0 is NaN")]
    [InlineData("onemax", "selection", "Spoiler", "Spoiler selected candidate 5, but there are only those from 0 to 4")]
    [InlineData("onemax", "replacement", "Spoiler", "two answers for the same input and draws")]
    [InlineData("onemax", "migration", "Lottery:twice=true", "twice")]
    [InlineData("onemax", "weight-rule", "Equation13:spoils=true", "Equation13 gave a weight that is not a number")]
    public async Task An_operator_that_breaks_its_contract_fails_the_run_with_the_cause(
        string problem,
        string key,
        string spec,
        string reason
    )
    {
        var failure = await Assert.ThrowsAsync<RunFailedException>(() =>
            _simulator.RunAsync(_simulator.With(Small(problem), key, spec))
        );

        Assert.Contains(reason, failure.Message);
    }

    [Theory]
    [InlineData("permutations", "crossover", "Cut", "They need an ICrossoverOperator<int>")]
    [InlineData(
        "sphere",
        "mutation",
        "flip",
        "needs bits, but the problem's genomes are reals of length 30. Use gaussian or polynomial"
    )]
    [InlineData("onemax:b=2", "crossover", "two-point", "needs at least 3 bits or reals")]
    [InlineData("onemax", "selection", "Cut", "Unknown selection 'Cut'")]
    [InlineData("onemax", "crossover", "Cut:rate=2", "rate must be a number from 0 to 1")]
    [InlineData("onemax", "minimize", "true", "is maximised")]
    [InlineData("sphere", "target", "-1", "The target must be a number from 0")]
    [InlineData("sphere", "alpha", "feedback:target=1", "entropy=phenotypic")]
    [InlineData("sphere", "max-evaluations", "35", "Generation 0 alone takes 36")]
    [InlineData("sphere", "keep-population", "true", "needs a folder")]
    public async Task What_does_not_suit_the_run_is_refused_before_it_starts(
        string problem,
        string key,
        string spec,
        string reason
    )
    {
        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            _simulator.RunAsync(_simulator.With(Small(problem), key, spec))
        );

        Assert.Contains(reason, refusal.Message);
    }

    [Fact]
    public async Task A_simulator_without_the_plugin_refuses_its_operator()
    {
        await using var other = new Simulator(threads: 1);

        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            other.RunAsync(_simulator.With(Small("onemax"), "selection", "Duel"))
        );

        Assert.Contains("needs --plugin FILE", refusal.Message);
    }

    [Fact]
    public async Task A_plugins_problem_keeps_its_name_when_a_later_built_in_one_takes_it_and_declares_its_genomes()
    {
        var own = _simulator.ParseProblem("sphere");

        var result = (await _simulator.RunAsync(Small("onemax") with { Problem = own }))[0];

        Assert.Equal(("-3 2", -1), (result.BestGenome, result.BestFitness));
        Assert.True(Problem.Restore(Problem.Describe(own), null).IsMinimized);
    }

    [Theory]
    [InlineData("update=synchronous")]
    [InlineData("selection=uniform:self=true")]
    public async Task An_own_weight_rule_needs_no_alpha_and_draws_the_same_in_any_partitions(string option)
    {
        var settings = _simulator.With(Small("onemax:b=70").WithAll(option), "weight-rule", "Equation13:shakes=true");

        var whole = (await _simulator.RunAsync(settings with { Partitions = 1 }))[0];

        Assert.Equal([1, 1], whole.History.Take(2).Select(row => row.MeanWeight));
        Assert.InRange(whole.History[^1].ZeroWeightShare!.Value, 0.1, 0.6);
        Results.AssertSame(whole, (await _simulator.RunAsync(settings with { Partitions = 7 }))[0]);
    }

    private static RunSettings Small(string problem) =>
        new(
            GraphSource.Parse("torus:width=6,height=6"),
            problem == "permutations" ? new NearlySorted(30) : Problem.Parse(problem)
        )
        {
            Generations = 30,
        };

    public sealed class Duel : ISelectionOperator
    {
        public bool UsesEdgeWeights => true;

        public int Choose(Candidates candidates, OperatorContext context)
        {
            var (first, second) = (candidates.PickAtRandom(), candidates.PickAtRandom());
            return context.Gain(candidates.FitnessOf(second), candidates.FitnessOf(first)) > 0 ? second : first;
        }
    }

    public sealed class Lottery(bool twice = false) : IMigrationPolicy
    {
        public IEnumerable<int> ChooseEmigrants(Individuals residents, OperatorContext context) =>
            Enumerable.Repeat(context.Below(residents.Count), twice ? 2 : 1);

        public IEnumerable<(int Immigrant, int Resident)> Place(
            Individuals immigrants,
            Individuals residents,
            OperatorContext context
        )
        {
            double Score(Individuals some, int index) => context.Gain(some.FitnessOf(index), 0);
            return Enumerable
                .Range(0, immigrants.Count)
                .OrderByDescending(index => Score(immigrants, index))
                .Zip(Enumerable.Range(0, residents.Count).OrderBy(index => Score(residents, index)))
                .Where(pair => Score(immigrants, pair.First) >= Score(residents, pair.Second));
        }
    }

    public sealed class Cut : ICrossoverOperator<bool>, ICrossoverOperator<double>
    {
        public void Cross(Span<bool> child, ReadOnlySpan<bool> mate, OperatorContext context) =>
            CrossAny(child, mate, context);

        public void Cross(Span<double> child, ReadOnlySpan<double> mate, OperatorContext context) =>
            CrossAny(child, mate, context);

        private static void CrossAny<T>(Span<T> child, ReadOnlySpan<T> mate, OperatorContext context)
        {
            int cut = 1 + context.Below(child.Length - 1);
            var taken = context.Below(2) == 1 ? cut.. : ..cut;
            mate[taken].CopyTo(child[taken]);
        }
    }

    public sealed class Threshold(double slack) : IReplacementOperator
    {
        public bool Accepts(double childFitness, double ownFitness, OperatorContext context) =>
            context.IsMinimized ? childFitness <= ownFitness + slack : childFitness >= ownFitness - slack;
    }

    public sealed class Equation13(bool shakes = false, bool spoils = false) : IWeightRule
    {
        public void Update(
            Span<double> weights,
            ReadOnlySpan<double> neighbourFitness,
            double ownFitness,
            double alpha,
            OperatorContext context
        )
        {
            for (int arc = 0; arc < weights.Length; arc++)
            {
                weights[arc] +=
                    spoils ? double.NaN
                    : shakes ? context.Normal()
                    : alpha * context.Gain(ownFitness, neighbourFitness[arc]);
            }
        }
    }

    public sealed class Nudge : IMutationOperator<bool>, IMutationOperator<double>, IMutationOperator<int>
    {
        public void Mutate(Span<bool> child, OperatorContext context) => child[context.Below(child.Length)] = true;

        public void Mutate(Span<double> child, OperatorContext context) =>
            child[context.Below(child.Length)] += context.Normal() / context.Generation;

        public void Mutate(Span<int> child, OperatorContext context) =>
            child.Slice(context.Below(child.Length - 4), 5).Sort();
    }

    public sealed class Spoiler
        : ISelectionOperator,
            IMutationOperator<double>,
            IMutationOperator<int>,
            IReplacementOperator
    {
        private int _calls;

        public int Choose(Candidates candidates, OperatorContext context) => candidates.Count;

        public void Mutate(Span<double> child, OperatorContext context) => child[0] = double.NaN;

        public void Mutate(Span<int> child, OperatorContext context) => child[0] = child[1];

        public bool Accepts(double childFitness, double ownFitness, OperatorContext context) => ++_calls % 3 == 0;
    }

    public sealed class Sphere : IRealProblem
    {
        public int Length => 2;

        public double? Optimum => null;

        public bool IsMinimized => true;

        public (double Lower, double Upper) BoundsOf(int gene) => gene == 0 ? (-3, 0) : (2, 4);

        public double Evaluate(ReadOnlySpan<double> genome) => genome[0] + genome[1];
    }
}
