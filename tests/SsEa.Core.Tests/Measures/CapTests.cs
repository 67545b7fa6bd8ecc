using SsEa.Graphs;
using SsEa.Measures;

namespace SsEa.Core.Tests.Measures;

public class CapTests
{
    [Fact]
    public void With_more_fitness_values_than_are_listed_every_layout_still_gives_the_same_bits()
    {
        var problem = new PlainProblem(64, null, genome => Math.Sin(genome[0] >> 20) * 1e3);
        var settings = new RunSettings(GraphSource.Parse("ring:n=150000"), problem) { Generations = 1 };

        var whole = Lockstep.Run(settings);
        var truth = Reference.Run(settings with { Generations = 0 }).History[0];

        Results.AssertSame(whole, Lockstep.Run(settings, partitions: 2));
        Results.AssertSame(whole, Lockstep.Run(settings, partitions: 7));
        Assert.True(whole.History[0].PhenotypicEntropyCapped);
        Assert.InRange(whole.History[0].PhenotypicEntropy, 1, truth.PhenotypicEntropy);
        Assert.Equal(truth.BestFitness, whole.History[0].BestFitness);
        Assert.Equal(truth.MeanFitness, whole.History[0].MeanFitness, 1e-9);
    }

    [Fact]
    public void The_unlisted_rest_is_summed_without_rounding()
    {
        var rest = FitnessRest.Of([-1e300, -double.Epsilon, 0, 0.25, 1e300], [2, 1, 5, 3, 2]);
        var merged = FitnessRest.Merge(rest, FitnessRest.Of([double.Epsilon], [1]))!;

        Assert.Equal((14, 1e300, 0.75), (merged.Count, merged.Best, merged.RoundedSum));
    }

    [Fact]
    public void A_count_of_optima_that_reaches_its_cap_says_so_under_any_layout()
    {
        var settings = Results.Settings("ring:n=1000100,k=2", "nmax:L=64,b=1");

        var whole = Lockstep.Run(settings);

        Assert.Equal(
            (1_000_000, true, true, 10_000),
            (whole.Optima, whole.OptimaCapped, whole.History[0].OptimaHeldCapped, whole.OptimaFound.Count)
        );
        Results.AssertSame(whole, Lockstep.Run(settings, partitions: 3));
    }
}
