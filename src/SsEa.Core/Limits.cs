namespace SsEa;

/// <summary>Every limit on a run's size. <c>docs/limits.md</c> lists them for users.</summary>
internal static class Limits
{
    public const int Nodes = 1_000_000_000;

    /// <summary>Both directions of every edge must fit in one array.</summary>
    public const int Edges = 1_000_000_000;

    /// <summary>The step packs a flip count and a place in the block into one integer.</summary>
    public const int GenomeBits = 1_000_000;

    /// <summary>For reals and permutations. The genomes of a block must fit in one array.</summary>
    public const int Genes = 100_000;

    /// <summary>The size of a real gene's bounds. It leaves room for any operator's arithmetic.</summary>
    public const double Bound = 1e150;

    /// <summary>The size of a fitness. It leaves room to add up those of all nodes.</summary>
    public const double Fitness = 1e300;

    public const int Generations = 10_000_000;

    public const int Runs = 10_000_000;

    /// <summary>
    /// A run with ancestry holds a batch's births in memory, so it has at most so many updates in one.
    /// </summary>
    public const int BirthsInABatch = 1 << 21;

    /// <summary>On a dense graph every pair of partitions exchanges a message in each generation.</summary>
    public const int Partitions = 1024;

    public const int Threads = 1024;

    /// <summary>The individuals in one message of a built-in migration policy.</summary>
    public const int Migrants = 1_000_000;

    /// <summary>Without a barrier, the messages that one actor may have waiting at another.</summary>
    public const int WaitingMessages = 256;

    /// <summary>It sends no more once those have so many bytes, either.</summary>
    public const int WaitingBytes = 16 << 20;

    /// <summary>
    /// A run without a barrier ends when its schedule has so many bytes, which must fit in one array.
    /// </summary>
    public const int ScheduleBytes = 1_000_000_000;

    /// <summary>Weights make the complete graph store its arcs: 25 million at this size.</summary>
    public const int WeightedCompleteNodes = 5000;

    /// <summary>Counts of distinct optima stop here, and then mean "at least".</summary>
    public const int CountedOptima = 1_000_000;

    /// <summary>Beyond this many fitness values, the phenotypic entropy is a lower bound.</summary>
    public const int FitnessValues = 65_536;

    /// <summary>How many optimal genomes a run lists: 10,000, or as many as fit in 16 MiB.</summary>
    public static int ListedOptima(int genomeBits) => Math.Min(10_000, (1 << 27) / genomeBits);
}
