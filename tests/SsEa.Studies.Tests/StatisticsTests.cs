using CsCheck;
using SsEa.Studies.Statistics;

namespace SsEa.Studies.Tests;

public class StatisticsTests
{
    [Fact]
    public void Times_that_were_not_reached_are_left_out_of_the_mean_and_the_count()
    {
        var moments = new Moments();
        moments.Add(null);
        Assert.Equal((0, null, null), (moments.Count, moments.Mean, moments.Deviation));

        moments.Add(1e9 + 2);
        Assert.Equal((1, 1e9 + 2, null), (moments.Count, moments.Mean, moments.Deviation));

        Array.ForEach([null, 1e9 + 4, (double?)1e9 + 6], moments.Add);
        Assert.Equal((3, 1e9 + 4, 2), (moments.Count, moments.Mean, moments.Deviation));
    }

    [Fact]
    public void The_interval_uses_Students_t()
    {
        var (mean, low, high) = Moments.Of([2, 4, 6]).Interval;

        // Tables give 4.303 for two degrees of freedom.
        Assert.Equal(4.303 * 2 / Math.Sqrt(3), high!.Value - 4, 0.001);
        Assert.Equal((4, 8), (mean, Math.Round(low!.Value + high.Value, 9)));
        Assert.Equal(new Interval(7, null, null), Moments.Of([7]).Interval);
    }

    [Fact]
    public void A_quartile_that_depends_on_an_unreached_time_is_null()
    {
        Assert.Equal(new Interval(2.5, 1.75, 3.25), Interval.Quartiles([4, 1, 3, 2]));
        Assert.Equal(new Interval(3, 2, null), Interval.Quartiles([null, 1, 3, null, 2]));
    }

    [Fact]
    public void The_exact_rank_test_equals_trying_every_split() =>
        Gen.Select(Gen.Int[0, 5].Array[1, 6], Gen.Int[1, 7].Array[1, 6])
            .Check(100, samples =>
            {
                double[] all = [.. samples.Item1.Concat(samples.Item2)];
                int first = samples.Item1.Length;
                double Effect(int split) =>
                    (
                        from one in all.Where((_, index) => ((split >> index) & 1) == 1)
                        from other in all.Where((_, index) => ((split >> index) & 1) == 0)
                        select (Math.Sign(one - other) + 1) / 2.0
                    ).Average();
                double seen = Effect((1 << first) - 1);
                var splits = Enumerable.Range(0, 1 << all.Length).Where(split => int.PopCount(split) == first);

                var test = RankTest.Of(all[..first], all[first..]);

                Assert.Equal(seen, test.Effect, 1e-12);
                Assert.Equal(
                    splits.Average(split => Math.Abs(Effect(split) - 0.5) >= Math.Abs(seen - 0.5) - 1e-12 ? 1 : 0),
                    test.P,
                    1e-12
                );
            });

    [Fact]
    public void The_approximate_rank_test_corrects_for_ties_and_continuity()
    {
        // U = 600 against a mean of 450, and the variance is 75 × (61 − 2 × (30³ − 30) / (60 × 59)), so z = 2.552.
        var test = RankTest.Of(
            [.. Enumerable.Repeat(1.0, 20), .. Enumerable.Repeat(0.0, 10)],
            [.. Enumerable.Repeat(1.0, 10), .. Enumerable.Repeat(0.0, 20)]
        );

        Assert.Equal(2 / 3.0, test.Effect, 1e-12);
        Assert.Equal(0.01071, test.P, 1e-5);
    }

    [Fact]
    public void Holms_correction_steps_down_and_never_reverses_the_order() =>
        Assert.Equal([0.09, 0.04, 0.09, 0.7], RankTest.Correct([0.04, 0.01, 0.03, 0.7]).Select(p => Math.Round(p, 12)));
}
