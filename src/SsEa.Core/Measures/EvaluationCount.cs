using SsEa.Partitioning;

namespace SsEa.Measures;

/// <summary>Counts a run's evaluations: one for each node in generation 0, and one for each update.</summary>
internal sealed class EvaluationCount
{
    private readonly RunSettings _settings;
    private readonly Layout _layout;

    public EvaluationCount(RunSettings settings, Layout layout)
    {
        _settings = settings;
        _layout = layout;
        LastGeneration = settings.LastGeneration;

        // Slow islands leave evaluations for more generations, which a bisection finds.
        int most = settings.HasSlowIslands ? settings.Generations : LastGeneration;
        while (LastGeneration < most)
        {
            int middle = most - ((most - LastGeneration) / 2);
            if (By(middle) > settings.MaxEvaluations)
            {
                most = middle - 1;
            }
            else
            {
                LastGeneration = middle;
            }
        }
    }

    /// <summary>The last generation that the limits allow.</summary>
    public int LastGeneration { get; }

    /// <summary>How often an island under a barrier has bred by the end of a generation.</summary>
    public int BredBy(int island, int generation) =>
        _settings.Coupling?.Speeds.BredBy(island, generation) ?? generation;

    public long By(int generation) =>
        _settings.HasSlowIslands
            ? Enumerable
                .Range(0, _layout.Partitions)
                .Sum(island => _layout.SizeOf(island) * (BredBy(island, generation) + 1L))
            : _layout.Nodes * (generation + 1L);
}
