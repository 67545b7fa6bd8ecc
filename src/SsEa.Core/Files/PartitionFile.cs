using System.Globalization;
using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Files;

/// <summary>Reads a partition file as <c>gpmetis</c> writes it: a line for each node, with a number from 0.</summary>
internal static class PartitionFile
{
    /// <summary>Each node's partition.</summary>
    public static int[] Read(string path)
    {
        using var file = new TextFile(path);
        var owners = new List<int>();
        bool hasEnded = false;
        while (file.TryReadLine(out var line))
        {
            if (line.IsWhiteSpace())
            {
                hasEnded = owners.Count > 0;
                continue;
            }

            if (hasEnded)
            {
                throw file.Refusal("a blank line comes before this one, so a node may be missing");
            }

            if (
                !int.TryParse(line.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out int owner)
                || owner >= Limits.Partitions
            )
            {
                throw file.Refusal(
                    $"expected a partition from 0 to {Limits.Partitions - 1}, "
                        + $"but found {Spelling.Quote(line.ToString())}"
                );
            }

            owners.Add(owner);
        }

        return owners.Count > 0
            ? [.. owners]
            : throw new InputException(
                $"{Spelling.Quote(path)} is empty. It needs a line for each node, with its partition."
            );
    }
}
