using SsEa.Policies;

namespace SsEa.Core.Tests.Policies;

public class AlphaPolicyTests
{
    [Theory]
    [InlineData("-0.50", new[] { 0, -0.5, -0.5, -0.5, -0.5, -0.5, -0.5, -0.5 })]
    [InlineData("schedule:0=1,4=-0.25", new[] { 0, 1, 1, 1, -0.25, -0.25, -0.25, -0.25 })]
    [InlineData("Schedule: 5=-1, 2=0.5, RAMP=true", new[] { 0, 0, 0.5, 0, -0.5, -1, -1, -1 })]
    [InlineData("schedule:1=0,4=1,ramp=true", new[] { 0, 0, 0.333333333, 0.666666667, 1, 1, 1, 1 })]
    [InlineData("feedback:target=100,gain=1,limit=0.5", new[] { 0, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5 })]
    public void Each_generation_records_the_alpha_that_its_policy_gives(string policy, double[] expected)
    {
        var settings = Results.Settings("ring:n=30", "onemax") with
        {
            Alpha = AlphaPolicy.Parse(policy),
            Generations = 7,
        };

        Assert.Equal(expected, Lockstep.Run(settings, partitions: 3).History.Select(row => row.Alpha));
        Assert.Equal(settings.Alpha, AlphaPolicy.Parse(settings.Alpha.ToString()));
    }

    [Fact]
    public void A_schedule_gives_the_unweighted_run_until_it_starts()
    {
        var plain = Results.Settings("random:n=300", "nmax") with { Generations = 40 };

        var (without, with) = (
            Lockstep.Run(plain).History,
            Lockstep.Run(plain with { Alpha = AlphaPolicy.Parse("schedule:20=-1") }).History
        );

        Assert.Equal(without.Take(21).Select(row => row.MeanFitness), with.Take(21).Select(row => row.MeanFitness));
        Assert.NotEqual(without[21].MeanFitness, with[21].MeanFitness);
    }

    [Theory]
    [InlineData("genotypic")]
    [InlineData("phenotypic")]
    public void Feedback_moves_alpha_by_the_gain_times_the_chosen_entropys_shortfall(string entropy)
    {
        var settings = Results.Settings("ring:n=100", "nmax") with
        {
            Alpha = AlphaPolicy.Parse($"feedback:target=3,entropy={entropy},gain=0.01,limit=9"),
            Generations = 30,
        };

        var rows = Lockstep.Run(settings).History;

        Assert.All(rows.Zip(rows.Skip(1)), pair =>
            Assert.Equal(
                0.01 * (3 - (entropy == "genotypic" ? pair.Second.GenotypicEntropy : pair.Second.PhenotypicEntropy)),
                pair.Second.Alpha - pair.First.Alpha,
                1e-9
            )
        );
    }

    [Fact]
    public void Feedback_holds_the_entropy_nearer_its_target_than_no_weights_do()
    {
        var plain = Results.Settings("random:n=2000", "onemax:b=1280") with { Generations = 1000 };
        double Error(RunSettings settings) =>
            Enumerable
                .Range(0, 3)
                .Average(run =>
                    Lockstep
                        .Run(settings, run: run)
                        .History.Skip(500)
                        .Average(row => Math.Abs(row.GenotypicEntropy - 1.8))
                );

        Assert.InRange(Error(plain with { Alpha = AlphaPolicy.Parse("feedback:target=1.8") }), 0, Error(plain) / 2);
    }

    [Theory]
    [InlineData("schedule:5=1,05=2", "5 is given twice")]
    [InlineData("schedule:5=x", "5 must be a number")]
    [InlineData("schedule:1.5=1", "a key must be a whole number")]
    [InlineData("shedule:1=1", "Did you mean 'schedule'?")]
    public void A_bad_policy_is_refused(string policy, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => AlphaPolicy.Parse(policy)).Message);
}
