using SsEa.Partitioning;

namespace SsEa.Core.Tests.Randomness;

/// <summary>
/// Users' seeds must replay the same in every later version. If one of these fails, a change has altered the random
/// stream or a generator: keep the old behaviour under version 1, and never edit these digests.
/// </summary>
public class StreamVersionTests
{
    private const string NMax = "nmax:L=5,b=27";

    [Theory]
    [InlineData("complete:n=300", 0, "51d78821153af01a741821fb92a0522e")]
    [InlineData("random:n=300,k=3", 0, "3c4dedd2460e88f5758c9a24e2b9cc7a")]
    [InlineData("scale-free:n=300", 0, "f6b26becfeb78fdb6de6221aefc1e138")]
    [InlineData("ring:n=300", 0, "fc605865eb5b15445fdf42ae7073cd29")]
    [InlineData("small-world:n=300,r=0.2", 0, "248fdf38be2b96494770852655eda684")]
    [InlineData("torus:width=20,height=15", 0, "257f03d3817ec57eb4328066ce1eb1ef")]
    [InlineData("random:n=300,k=3", -0.3, "256aeb7a97c93e49a8d943c6f2b03de1")]
    public void Version_1_gives_the_runs_that_it_always_gave(string graph, decimal alpha, string digest) =>
        AssertGives(digest, Results.Settings(graph, NMax) with { Alpha = alpha });

    [Theory]
    [InlineData("onemax", "530ae347fbefe1350b430de918d0512f")]
    [InlineData("leadingones", "76f513aae9774bcf9cf54a0b0b164546")]
    [InlineData("trap", "a7a79386bd1a426b4fdf4d1d56e51ec1")]
    [InlineData("mmdp", "941ca47cd16847ea93e5030e96b11658")]
    [InlineData("p-peaks", "337802d7fce0991267732ebaf4dfe716")]
    [InlineData("nk", "0f0118380dac55c463bafc183618b1c1")]
    [InlineData("ising", "b37f24e51a53a460f554a5244b71409c")]
    public void And_the_problems(string problem, string digest) =>
        AssertGives(digest, Results.Settings("ring:n=300", problem));

    [Theory]
    [InlineData(SelectionRule.Tournament, CrossoverRule.Uniform, "934bac4a8e3094ee578d8fe5b8747647")]
    [InlineData(SelectionRule.Best, CrossoverRule.OnePoint, "bf3346e93d62ba122ec07ac80a0d95bd")]
    public void And_the_cellular_GA(SelectionRule selection, CrossoverRule crossover, string digest) =>
        AssertGives(digest, Results.Settings("ring:n=300", NMax) with { Selection = selection, Crossover = crossover });

    [Theory]
    [InlineData("islands:count=5,size=30", "contiguous", "2617f99f37decd9149f1fc791b36aefd")]
    [InlineData("random:n=900,k=4", "multilevel", "7bad2203bee65890c5de12707b2d85d6")]
    [InlineData("ring:n=300", "random", "a24ccd104f173b2d15ef435de3796830")]
    public void And_the_layouts_and_links(string graph, string partitioner, string digest) =>
        AssertGives(
            digest,
            Results.Settings(graph, NMax) with
            {
                Partitioner = Partitioner.Parse(partitioner),
                Partitions = 5,
                Coupling = new()
                {
                    ExchangeEvery = 2,
                    MigrationShare = 0.7,
                    MessageLoss = 0.2,
                    MessageDelay = 1,
                },
            }
        );

    private static void AssertGives(string digest, RunSettings settings) =>
        Assert.Equal(digest, Lockstep.Run(settings with { Seed = 42, Generations = 30 }, run: 1).Digest);
}
