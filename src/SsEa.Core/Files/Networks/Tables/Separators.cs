using System.Text.RegularExpressions;
using SsEa.Files.Text;

namespace SsEa.Files.Networks.Tables;

/// <summary>Finds what separates the cells of a table whose header does not show it.</summary>
internal static partial class Separators
{
    /// <summary>The separator that Excel's first line <c>sep=;</c> declares.</summary>
    public static char? DeclaredIn(string row) =>
        Declaration().Match(row) is { Success: true } match ? match.Groups[1].Value[0] : null;

    /// <summary>
    /// The candidate that most rows have outside quotes and remarks, if half of them do, or else the last.
    /// </summary>
    public static char Of(TextFile file, IReadOnlyList<FileHead.Line> rows, string candidates)
    {
        string[] bare = [.. rows.Select(row => Bare(row.Text))];
        int Votes(char candidate) => candidate == RowSplitter.Blanks ? 0 : bare.Count(row => row.Contains(candidate));

        char best = candidates.MaxBy(Votes);
        if (candidates[^1] != RowSplitter.Blanks)
        {
            return best;
        }

        if (Votes(best) == 0 || 2 * Votes(best) < bare.Length)
        {
            return RowSplitter.Blanks;
        }

        // "1 2 0,5" has a decimal comma, but "Flat no 1,5" may join a name with spaces to another.
        if (best == ',' && bare.All(row => DecimalComma().IsMatch(row)))
        {
            return rows.All(row => row.Words.Take(2).All(word => Words.Whole(word) >= 0))
                ? RowSplitter.Blanks
                : throw file.Refusal(
                    "either the blanks or the commas could separate the names. Add a header such as 'source target "
                        + "weight' or 'source,target'",
                    rows[0].Number
                );
        }

        return best;
    }

    private static string Bare(string row)
    {
        var splitter = new RowSplitter(RowSplitter.Blanks, isLoose: true);
        splitter.Split(row);
        return Quoted().Replace(row[..splitter.Used], "q").Trim();
    }

    [GeneratedRegex("""^\s*"?sep=([^"])"?[,;\s]*$""", RegexOptions.IgnoreCase)]
    private static partial Regex Declaration();

    /// <summary>Text in quotes, or a tuple.</summary>
    [GeneratedRegex("""(?:"[^"]*")|(?<![^\s,;|])\((?>[^()]+|\([^()]*\))*\)""")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"^(?>[^\s,]+)\s+(?>[^\s,]+)(?>\s+[-+]?\d+(?:,\d+)?(?:[eE][-+]?\d+)?)+$")]
    private static partial Regex DecimalComma();
}
