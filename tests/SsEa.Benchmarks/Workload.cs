using SsEa.Graphs;
using SsEa.Problems;

namespace SsEa.Benchmarks;

/// <summary>A run that both SsEa and its peers can do: OneMax with 640 bits, or NMax with 10 blocks of 32.</summary>
internal sealed record Workload(string Graph, string Fitness, int Nodes = 10_000)
{
    public decimal Alpha { get; init; }

    public int Generations { get; init; } = 5000;

    public RunSettings Settings(int seed) =>
        new(GraphSource.Parse($"{Graph}:n={Nodes}"), Problem.Parse(Fitness.ToLowerInvariant()))
        {
            Alpha = Alpha,
            Generations = Generations,
            Seed = (ulong)seed,
        };

    /// <summary>The time of an update in a run through the actors, with all statistics.</summary>
    public async Task<double> NanosecondsAsync(Simulator simulator, int seed, int? partitions = null)
    {
        var result = (await simulator.RunAsync(Settings(seed) with { Partitions = partitions }))[0];
        return 1e9 * result.Seconds / result.Generations / Nodes;
    }

    public Task<double> NanosecondsAsync(Peer peer, int seed) =>
        peer.NanosecondsAsync(
            $"{Graph} {Nodes} {Fitness.ToLowerInvariant()} {Settings(seed).Problem.Length} {Alpha} {Generations} {seed}"
        );

    public override string ToString() => $"{Nodes:N0} nodes, {Graph}, {Fitness}{(Alpha == 0 ? "" : $", α = {Alpha}")}";
}
