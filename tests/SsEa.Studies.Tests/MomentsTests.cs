using SsEa.Studies.Statistics;

namespace SsEa.Studies.Tests;

public class MomentsTests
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
}
