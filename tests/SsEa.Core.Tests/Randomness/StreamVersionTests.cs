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

    [Theory]
    [InlineData(
        "onemax:b=70",
        "selection=tournament:size=3,self=true mate=selected crossover=two-point:rate=0.8",
        "5ce606d8165895c0ea132624cf709bd0"
    )]
    [InlineData("mmdp", "selection=rank replacement=always update=fixed-sweep", "67e4a90b6525bc9cb29cadfe79f19254")]
    [InlineData("onemax:b=70", "update=random-sweep", "8839c48df3a4988b8c1031da9711afe5")]
    [InlineData("onemax:b=70", "update=uniform-choice", "5fd967fba665cfc6ad0ad75fa0130d44")]
    [InlineData("sphere:d=5", "crossover=uniform", "9c205b9b4ac654e24ae4381e5918a6cf")]
    [InlineData("rastrigin:d=5", "crossover=blend", "cf603a7dcefe16a6a90d444fd07a1d20")]
    [InlineData("rosenbrock:d=5", "crossover=sbx mutation=polynomial", "765031d12e51c80bfdb167abf7f89e58")]
    [InlineData("ackley:d=5", "crossover=one-point", "40cd73f1efcd054c130e6123cfecdf9f")]
    [InlineData("griewank:d=5", "update=line-sweep", "ca7e53b388b13b3a4734025207b2a7e2")]
    [InlineData("schwefel:d=5", "crossover=two-point", "71e21bd6b16ecdea17de29e10bfd80ac")]
    [InlineData("tsp", "crossover=order", "7a68212488c386843c63ba83e5ddfe16")]
    [InlineData("tsp", "crossover=pmx mutation=swap mutation-rate=0.5", "250461bdcdb47eb565800a71945d8ff5")]
    [InlineData("tsp", "mutation=insertion", "35716828e8515ec697744dd7cacaf520")]
    public void And_the_other_genomes_operators_and_orders(string problem, string options, string digest)
    {
        using var scratch = new Scratch();
        var cities = Enumerable.Range(1, 25).Select(city => $"{city} {city * city % 37}.{city} {city * 7 % 23}.5\n");
        string file = scratch.Write(
            "f.tsp",
            $"DIMENSION: 25\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n{string.Concat(cities)}"
        );
        var settings = Results.Settings("ring:n=300", problem == "tsp" ? $"tsp:file={file}" : problem);

        AssertGives(digest, settings.WithAll(options));
    }

    [Theory]
    [InlineData(
        "migration=best:count=2 migration-topology=torus exchange-every=3 message-loss=0.2",
        "6534c59eb8936d40959cdadedd5a2003"
    )]
    [InlineData(
        "migration=random:count=3,replace=random,accept=always migration-topology=hypercube",
        "b87125d2cbc5bd3f2c24ff0dbde23aad"
    )]
    [InlineData("island-speeds=1,0.3 mutation-rate=0.01,0.1,0.001", "7e6cfb5cf94c0531b5834108987c4ad6")]
    public void And_migration_and_islands_that_differ(string options, string digest) =>
        AssertGives(digest, Results.Settings("ring:n=300", NMax, options));

    private static void AssertGives(string digest, RunSettings settings) =>
        Assert.Equal(digest, Lockstep.Run(settings with { Seed = 42, Generations = 30 }, run: 1).Digest);
}
