using SsEa.Graphs;
using SsEa.Partitioning.Partitioners;
using SsEa.Randomness;
using SsEa.Specs;

namespace SsEa.Partitioning;

/// <summary>How a graph's nodes are dealt out to partitions.</summary>
public abstract class Partitioner
{
    /// <summary>Above this, minimising the cut would take more time and memory than most runs.</summary>
    private const double EdgesWorthMinimising = 10_000_000;

    internal static readonly Partitioner Contiguous = new ContiguousPartitioner();
    private static readonly Partitioner Multilevel = new MultilevelPartitioner();
    private static readonly Partitioner[] Named = [Contiguous, new RandomPartitioner(), Multilevel];

    private protected Partitioner() { }

    internal static IEnumerable<string> Names => Named.Select(each => each.ToString());

    /// <summary>The number of partitions, if it is not the user's to choose.</summary>
    internal virtual int? Partitions => null;

    internal virtual Attachment? Attachment => null;

    /// <summary>Text that is equal for two partitioners exactly if they give the same layouts.</summary>
    internal string Identity => Attachment is null ? ToString() : $"file:{Attachment.Hash}";

    /// <summary>The partitioner of that name, or else the partitions that the file at that path lists.</summary>
    /// <param name="nameOrPath">
    /// <c>contiguous</c>, <c>random</c>, <c>multilevel</c>, or a file as <c>gpmetis</c> writes it.
    /// </param>
    /// <exception cref="InputException">There is no such partitioner, or the file cannot be read.</exception>
    public static Partitioner Parse(string nameOrPath) => Parse(nameOrPath, "");

    /// <summary>The name, or the file's path.</summary>
    public abstract override string ToString();

    /// <summary>The same, with a relative path starting from a folder.</summary>
    internal static Partitioner Parse(string nameOrPath, string folder) =>
        Find(nameOrPath) is null && Values.IsPath(nameOrPath, folder)
            ? ListedPartitioner.Read(Path.Combine(folder, nameOrPath))
            : Restore(nameOrPath, null);

    /// <summary>A partitioner from its text and attachment. It opens no file.</summary>
    internal static Partitioner Restore(string text, Attachment? attachment) =>
        attachment is not null
            ? new ListedPartitioner(text, attachment)
            : Find(text)
                ?? throw new InputException(
                    $"Unknown partitioner {Spelling.Offer(text, [.. Names, "a partition file"])}"
                );

    /// <summary>Consecutive nodes where they are mostly neighbours, and otherwise the smallest cut.</summary>
    internal static Partitioner DefaultFor(GraphSource graph) =>
        graph.ShareOfLongEdges > 0.5 && graph.StoredEdges is > 0 and <= EdgesWorthMinimising ? Multilevel : Contiguous;

    /// <param name="graph">The graph. An implicit one is cut only by the contiguous partitioner.</param>
    /// <param name="partitions">From 2 up to the number of nodes.</param>
    /// <param name="random">The run's own draws.</param>
    /// <returns>Each node's partition, or null for runs of consecutive nodes.</returns>
    internal abstract int[]? FindOwners(Graph graph, int partitions, RandomSequence random);

    private static Partitioner? Find(string name) =>
        Array.Find(Named, each => each.ToString().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
}
