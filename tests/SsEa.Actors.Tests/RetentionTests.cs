namespace SsEa.Actors.Tests;

[CollectionDefinition(nameof(RetentionTests), DisableParallelization = true)]
public sealed class MeasuresTheHeap;

[Collection(nameof(RetentionTests))]
public class RetentionTests
{
    [Theory]
    [InlineData("ring:n=100000", "onemax:b=6400", null)]
    [InlineData("ring:n=8", "onemax:b=1e6", 0.1)]
    public async Task A_simulator_keeps_nothing_large_of_a_run_that_is_over(string graph, string problem, double? rate)
    {
        await using var simulator = new Simulator(threads: 1);
        long before = GC.GetTotalMemory(forceFullCollection: true);

        await simulator.RunAsync(Results.Settings(graph, problem) with { Generations = 2, MutationRate = rate });

        // The partition stops a moment after its last message.
        Assert.True(
            SpinWait.SpinUntil(
                () => GC.GetTotalMemory(forceFullCollection: true) < before + 20_000_000,
                TimeSpan.FromMinutes(1)
            )
        );
    }
}
