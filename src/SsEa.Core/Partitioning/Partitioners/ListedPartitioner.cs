using SsEa.Files;
using SsEa.Graphs;
using SsEa.Randomness;
using SsEa.Specs;

namespace SsEa.Partitioning.Partitioners;

/// <summary>
/// The partitions that a <see cref="PartitionFile"/> lists.
/// </summary>
internal sealed class ListedPartitioner : Partitioner
{
    private readonly string _path;

    public ListedPartitioner(string path, Attachment owners)
    {
        int[] used = [.. owners.Numbers.Distinct().Order()];
        int unused = Enumerable.Range(0, used.Length).FirstOrDefault(number => used[number] != number, -1);
        if (used.Length is 0 or > Limits.Partitions || unused >= 0)
        {
            throw new InputException(
                $"{Spelling.Quote(path)} gives partition {Math.Max(0, unused)} no node. Number the partitions from 0, "
                    + "without gaps."
            );
        }

        _path = path;
        Attachment = owners;
        Partitions = used.Length;
    }

    internal override int? Partitions { get; }

    internal override Attachment Attachment { get; }

    public static ListedPartitioner Read(string path) => new(path, new Attachment(PartitionFile.Read(path)));

    public override string ToString() => _path;

    internal override int[] FindOwners(Graph graph, int partitions, RandomSequence random) => Attachment.Numbers;
}
