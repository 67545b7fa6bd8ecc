using System.Numerics;
using SsEa.Specs;
using SsEa.Topologies;

namespace SsEa.Partitioning;

/// <summary>The partitions that one gets messages from, and those that it sends to. Both lists ascend.</summary>
internal sealed record Links(int[] Senders, int[] Receivers);

/// <summary>Which islands send migrants to which.</summary>
internal sealed class MigrationTopology
{
    private static readonly MigrationTopology[] Named =
    [
        new("ring", (island, count) => [(island + 1) % count, (island + count - 1) % count]),
        new("one-way-ring", (island, count) => [(island + 1) % count]),
        new("star", (island, count) => island == 0 ? Enumerable.Range(0, count) : [0]),
        new("torus", OnTorus)
        {
            Suits = count => Islands.RowsOf(count) > 1,
            Need = "a number of islands that fills two rows or more, such as 16",
        },
        new("hypercube", (island, count) => Enumerable.Range(0, int.Log2(count)).Select(bit => island ^ (1 << bit)))
        {
            Suits = BitOperations.IsPow2,
            Need = "a power of 2 as the number of islands",
        },
        new("complete", (_, count) => Enumerable.Range(0, count)),
    ];

    private readonly string _name;
    private readonly Func<int, int, IEnumerable<int>> _receiversOf;

    /// <summary>The topology of a graph file, whose nodes are the islands in their order.</summary>
    public MigrationTopology(Network file)
        : this(file.ToString(), (island, _) => file.Graph.Neighbours(island).ToArray())
    {
        File = file;
        Suits = count => count == file.Nodes;
        Need = $"an island for each of its {file.Nodes} nodes";
    }

    private MigrationTopology(string name, Func<int, int, IEnumerable<int>> receiversOf)
    {
        _name = name;
        _receiversOf = receiversOf;
    }

    public static MigrationTopology Ring => Named[0];

    public static IEnumerable<string> Names => Named.Select(each => each._name);

    public Network? File { get; }

    /// <summary>Text that is equal for two topologies exactly if they link the same islands.</summary>
    public string Identity => File?.Identity ?? _name;

    /// <summary>Whether it can link so many islands.</summary>
    public Predicate<int> Suits { get; private init; } = _ => true;

    /// <summary>What it needs for that, in words.</summary>
    public string Need { get; private init; } = "";

    /// <summary>A message about its file, which must not send the user to options that would not reach it.</summary>
    public static string AboutFile(string message) =>
        message.Contains(" --", StringComparison.Ordinal)
            ? $"{message} A migration topology takes no such options, "
                + "and has no directions or weights. ssea graph export can convert its file."
            : message;

    public static MigrationTopology? Find(string name) =>
        Array.Find(Named, each => each._name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

    public static MigrationTopology Parse(string name) =>
        Find(name)
        ?? throw new InputException($"Unknown migration topology {Spelling.Offer(name, [.. Names, "a graph file"])}");

    /// <summary>The links of each island.</summary>
    public Links[] LinksAmong(int islands)
    {
        var all = Enumerable.Range(0, islands);
        int[][] receivers = [.. all.Select(island => _receiversOf(island, islands).Except([island]).Order().ToArray())];
        var senders = all.SelectMany(from => receivers[from], (from, to) => (From: from, To: to))
            .ToLookup(link => link.To, link => link.From);
        return [.. all.Select(island => new Links([.. senders[island]], receivers[island]))];
    }

    /// <summary>The name, or the file's path.</summary>
    public override string ToString() => _name;

    private static IEnumerable<int> OnTorus(int island, int count)
    {
        int columns = count / Islands.RowsOf(count);
        int rowStart = island - (island % columns);
        return
        [
            rowStart + ((island + 1) % columns),
            rowStart + ((island + columns - 1) % columns),
            (island + columns) % count,
            (island + count - columns) % count,
        ];
    }
}
