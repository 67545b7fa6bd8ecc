using CsCheck;
using SsEa.Graphs;

namespace SsEa.Core.Tests.Evolution;

/// <summary>The cellular GA beyond the paper's algorithm.</summary>
public class CellularTests
{
    [Fact]
    public void Any_genomes_operators_and_order_on_any_number_of_partitions_give_the_references_run() =>
        Gen.Select(AnySettings.Cellular, Gen.Int[1, 12], Gen.Int[0, 2])
            .Check(600, each =>
                Reference.AssertMatches(
                    Reference.Run(each.Item1, each.Item3),
                    Lockstep.Run(each.Item1, partitions: each.Item2, run: each.Item3)
                )
            );

    [Fact]
    public void With_any_coupling_they_give_the_references_run_and_trace() =>
        AnySettings.TracedCellular.Check(500, settings =>
        {
            var (expected, (result, trace, _)) = (new Reference(settings), Lockstep.Trace(settings));

            Reference.AssertMatches(expected.Result, result);
            Traces.AssertMatches(expected.Trace, trace);
        });

    [Theory]
    [InlineData("onemax:b=9", "synchronous")]
    [InlineData("sphere:d=2", "random-sweep")]
    [InlineData("onemax:b=9", "uniform-choice")]
    public void A_partition_of_several_blocks_gives_the_references_run(string problem, string update)
    {
        var settings = Results
            .Settings("small-world:n=4500,r=0.1", problem)
            .With("update", update)
            .With("selection", "tournament:self=true")
            .With("crossover", "uniform") with
        {
            Mate = MateRule.Selected,
            Alpha = -0.2m,
            Generations = 3,
        };

        Reference.AssertMatches(Reference.Run(settings), Lockstep.Run(settings));
    }

    /// <summary>The means and deviations are those of 1,000 runs of an independent program in C++.</summary>
    [Theory]
    [InlineData("L5", "tournament", "synchronous", 42.902, 1.677)]
    [InlineData("L5", "tournament", "line-sweep", 19.468, 1.818)]
    [InlineData("L5", "rank", "fixed-sweep", 23.219, 1.47)]
    [InlineData("L5", "rank", "random-sweep", 24, 1.521)]
    [InlineData("L5", "tournament", "uniform-choice", 34.375, 2.387)]
    [InlineData("C13", "tournament", "synchronous", 24.969, 1.169)]
    public void Takeover_times_are_within_four_standard_errors_of_another_programs(
        string neighbourhood,
        string selection,
        string update,
        double mean,
        double deviation
    )
    {
        const int Runs = 200;
        var settings = Results
            .Settings($"torus:width=32,height=32,neighbourhood={neighbourhood}", "onemax:b=64")
            .With("selection", $"{selection}:self=true")
            .With("update", update) with
        {
            Plant = "0",
            MutationRate = 0,
        };

        double measured = Enumerable.Range(0, Runs).Average(run => Lockstep.Run(settings, run: run).Fct!.Value);

        Assert.Equal(mean, measured, 4 * deviation * Math.Sqrt((1.0 / Runs) + (1.0 / 1000)));
    }

    [Fact]
    public void A_line_sweep_with_the_best_neighbour_takes_a_ring_over_in_one_generation()
    {
        var settings = Results.Settings("ring:n=100,k=2", "onemax:b=64") with
        {
            Plant = "0",
            MutationRate = 0,
            Selection = SelectionRule.Best,
        };

        Assert.Equal(
            (50, 1),
            (Lockstep.Run(settings).Fct, Lockstep.Run(settings with { Update = UpdateOrder.LineSweep }).Fct)
        );
    }

    [Fact]
    public void An_optimum_that_is_lost_again_stays_the_best_and_keeps_its_first_time()
    {
        var result = Lockstep.Run(
            Results.Settings("ring:n=10", "onemax:b=64") with
            {
                Plant = "3",
                MutationRate = 0.5,
                Replacement = ReplacementRule.Always,
                Generations = 5,
            }
        );

        Assert.Equal(
            (0, 64, 0, new string('1', 64)),
            (result.Fht, result.BestFitness, result.BestGeneration, result.BestGenome)
        );
        Assert.Equal(0, result.History[^1].OptimalShare);
    }

    [Theory]
    [InlineData(10, 0, 10)]
    [InlineData(109, 9, 100)]
    [InlineData(110, 10, 110)]
    public void A_run_never_passes_its_evaluations(long allowed, int generations, long used)
    {
        var result = Lockstep.Run(Results.Settings("ring:n=10", "onemax") with { MaxEvaluations = allowed });

        Assert.Equal((generations, used), (result.Generations, result.Evaluations));
    }

    [Fact]
    public void A_run_without_a_feasible_genome_has_no_best_and_stalls_from_generation_0()
    {
        var result = Lockstep.Run(
            new RunSettings(GraphSource.Parse("ring:n=10"), new Cover(64, 0)) { Stall = 3 },
            partitions: 2
        );

        Assert.Equal(
            (3, double.NaN, null, null),
            (result.Generations, result.BestFitness, result.BestGenome, result.BestGeneration)
        );
        Assert.All(result.History, row => Assert.Equal((1, double.NaN), (row.InfeasibleShare, row.MeanFitness)));
    }

    [Theory]
    [InlineData(double.NaN, false)]
    [InlineData(double.PositiveInfinity, false)]
    [InlineData(double.NegativeInfinity, true)]
    public void Only_the_worst_infinity_means_infeasible(double fitness, bool minimize)
    {
        var settings = new RunSettings(GraphSource.Parse("ring:n=10"), new PlainProblem(8, null, _ => fitness))
        {
            Minimize = minimize,
        };

        Assert.Contains(
            "An infeasible genome may have",
            Assert.Throws<ArithmeticException>(() => Lockstep.Run(settings)).Message
        );
    }
}
