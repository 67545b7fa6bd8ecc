using System.Globalization;
using SsEa.Graphs;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.TextFiles;

namespace SsEa.Partitioning.Partitioners;

/// <summary>
/// The partitions that a file lists as <c>gpmetis</c> does: a line for each node, with a number from 0.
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

        (_path, Attachment, Partitions) = (path, owners, used.Length);
    }

    internal override int? Partitions { get; }

    internal override Attachment Attachment { get; }

    public static ListedPartitioner Read(string path)
    {
        using var file = new TextFile(path);
        var (owners, hasEnded) = (new List<int>(), false);
        while (file.TryReadLine(out var line))
        {
            if (line.IsWhiteSpace())
            {
                hasEnded = owners.Count > 0;
                continue;
            }

            bool isAllowed =
                int.TryParse(line.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out int owner)
                && owner < Limits.Partitions;
            owners.Add(
                hasEnded ? throw file.Refusal("a blank line comes before this one, so a node may be missing")
                : isAllowed ? owner
                : throw file.Refusal(
                    $"expected a partition from 0 to {Limits.Partitions - 1}, "
                        + $"but found {Spelling.Quote(line.ToString())}"
                )
            );
        }

        return owners.Count > 0
            ? new ListedPartitioner(path, new Attachment([.. owners]))
            : throw new InputException(
                $"{Spelling.Quote(path)} is empty. It needs a line for each node, with its partition."
            );
    }

    public override string ToString() => _path;

    internal override int[] FindOwners(Graph graph, int partitions, RandomSequence random) => Attachment.Numbers;
}
