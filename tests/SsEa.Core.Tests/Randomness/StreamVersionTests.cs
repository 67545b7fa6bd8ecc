namespace SsEa.Core.Tests.Randomness;

/// <summary>
/// Users' seeds must replay the same in every later version. If one of these fails, a change has altered the random
/// stream or a generator: keep the old behaviour under version 1, and never edit these digests.
/// </summary>
public class StreamVersionTests
{
    [Theory]
    [InlineData("complete:n=300", 0, "51d78821153af01a741821fb92a0522e")]
    [InlineData("random:n=300,k=3", 0, "3c4dedd2460e88f5758c9a24e2b9cc7a")]
    [InlineData("scale-free:n=300", 0, "f6b26becfeb78fdb6de6221aefc1e138")]
    [InlineData("ring:n=300", 0, "fc605865eb5b15445fdf42ae7073cd29")]
    [InlineData("small-world:n=300,r=0.2", 0, "248fdf38be2b96494770852655eda684")]
    [InlineData("torus:width=20,height=15", 0, "257f03d3817ec57eb4328066ce1eb1ef")]
    [InlineData("random:n=300,k=3", -0.3, "256aeb7a97c93e49a8d943c6f2b03de1")]
    public void Version_1_gives_the_runs_that_it_always_gave(string graph, decimal alpha, string digest) =>
        Assert.Equal(
            digest,
            Lockstep
                .Run(
                    Results.Settings(graph, "nmax:L=5,b=27") with
                    {
                        Seed = 42,
                        Alpha = alpha,
                        Generations = 30,
                    },
                    run: 1
                )
                .Digest
        );
}
