using System.Text.RegularExpressions;
using SsEa.Files.Text;

namespace SsEa.Files.Networks.Formats;

/// <summary>
/// All that a UCINET DL file says before <c>data:</c>. Commas, blanks and line ends separate its words alike.
/// </summary>
internal sealed partial class UcinetHeader
{
    private readonly TextFile _file;
    private List<string>? _openLabels;

    public UcinetHeader(TextFile file)
    {
        _file = file;
        file.LongestLine = FileLimits.List;
        while (file.TryReadLine(out var line))
        {
            if (ReadLine(line.Trim().ToString()) is { } data)
            {
                FirstData = data;
                Check();
                return;
            }
        }

        throw file.Refusal("the file ends before 'data:', so it may be cut short");
    }

    public int Rows { get; private set; }

    public int Columns { get; private set; }

    /// <summary>Whether rows and columns are different nodes.</summary>
    public bool HasTwoModes { get; private set; }

    public UcinetLayout Layout { get; private set; }

    public bool HasDiagonal { get; private set; } = true;

    public List<string> RowLabels { get; } = [];

    public List<string> ColumnLabels { get; } = [];

    public int Matrices { get; private set; } = 1;

    public List<string> MatrixLabels { get; } = [];

    /// <summary>Whether the data names the rows, instead of numbering them.</summary>
    public bool EmbedsRows { get; private set; }

    public bool EmbedsColumns { get; private set; }

    /// <summary>What follows <c>data:</c> on its line.</summary>
    public string FirstData { get; } = "";

    public static IEnumerable<string> WordsIn(string text) => Word().Matches(text).Select(word => word.Groups[1].Value);

    [GeneratedRegex("\"(?<1>[^\"]*)\"|(?<1>[^\\s,]+)")]
    private static partial Regex Word();

    [GeneratedRegex(
        """
            (?<=^|[\s,]) (?:
                (?<key>n|nr|nc|nm|format|diagonal) \s*=\s* (?<value>\w+)
              | (?<key>n|nr|nc|nm) \s+ (?<value>\d+)
              | (?<key>format|diagonal) \s+ (?<value>\w+)
              | (?:(?<of>row|col|column|matrix|level)\s+)? (?<key>labels) (?: \s*:?\s* (?<value>embedded) \s*:? | \s*: )
              | (?<key>data) \s*:
            )
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant
    )]
    private static partial Regex Phrase();

    /// <summary>Returns the rest of the line if the data starts on it.</summary>
    private string? ReadLine(string line)
    {
        int done = 0;
        foreach (
            Match phrase in line is ['#' or '%', ..] && _openLabels is null ? [] : Phrase().Matches(line).ToArray()
        )
        {
            string key = phrase.Groups["key"].Value.ToLowerInvariant();
            if (_openLabels is not null && key is not ("labels" or "data") && !phrase.Value.Contains('='))
            {
                continue;
            }

            ReadLabels(line[done..phrase.Index]);
            done = phrase.Index + phrase.Length;
            _openLabels = null;
            if (key == "data")
            {
                return line[done..];
            }

            Apply(key, phrase.Groups["value"].Value.ToLowerInvariant(), phrase.Groups["of"].Value.ToLowerInvariant());
        }

        ReadLabels(line[done..]);
        return null;
    }

    private void ReadLabels(string text)
    {
        if (_openLabels is not null)
        {
            _openLabels.AddRange(WordsIn(text));
        }
        else if (
            text is not ['#' or '%', ..]
            && WordsIn(text).FirstOrDefault(word => !word.Equals("dl", StringComparison.OrdinalIgnoreCase))
                is { } unknown
        )
        {
            throw _file.Unexpected("a phrase such as 'n=5', 'format=edgelist1', 'labels:' or 'data:'", unknown);
        }
    }

    private void Apply(string key, string value, string of)
    {
        switch (key)
        {
            case "n" or "nr" or "nc":
                int count = (int)new Words(_file, value).Count("nodes", FileLimits.UnlistedNodes);
                Rows = key == "nc" ? Rows : count;
                Columns = key == "nr" ? Columns : count;
                HasTwoModes |= key != "n";
                break;
            case "nm":
                Matrices = (int)new Words(_file, value).Count("matrices", FileLimits.Columns);
                break;
            case "diagonal":
                HasDiagonal = value != "absent";
                break;
            case "format":
                Layout = LayoutNamed(value);
                HasTwoModes |= value[^1] == '2';
                break;
            case "labels" when value == "embedded":
                EmbedsRows |= of is "" or "row";
                EmbedsColumns |= of is "" or "col" or "column";
                break;
            case "labels":
                _openLabels = of switch
                {
                    "" or "row" => RowLabels,
                    "col" or "column" => ColumnLabels,
                    _ => MatrixLabels,
                };
                break;
        }
    }

    private UcinetLayout LayoutNamed(string name) =>
        name switch
        {
            "fullmatrix" or "fm" => UcinetLayout.FullMatrix,
            "lowerhalf" or "lh" => UcinetLayout.LowerHalf,
            "upperhalf" or "uh" => UcinetLayout.UpperHalf,
            "edgelist1" or "el1" or "edgelist2" or "el2" => UcinetLayout.EdgeList,
            "nodelist1" or "nl1" or "nodelist2" or "nl2" => UcinetLayout.NodeList,
            _ => throw _file.Unexpected(
                "fullmatrix, lowerhalf, upperhalf, edgelist1, edgelist2, nodelist1 or nodelist2",
                name
            ),
        };

    private void Check()
    {
        if (Rows == 0 || Columns == 0)
        {
            throw _file.Refusal("the header must count the nodes, as in 'n=5' or 'nr=5 nc=3'");
        }

        // UCINET itself writes nr and nc for some square matrices, with the same labels for both.
        HasTwoModes &= RowLabels.Count == 0 || !RowLabels.SequenceEqual(ColumnLabels);
        if (
            RowLabels.Count is > 0 and var rows && rows != Rows
            || ColumnLabels.Count is > 0 and var columns && columns != Columns
        )
        {
            throw _file.Refusal(
                "the header has another number of labels than of nodes. Put labels with blanks in quotes"
            );
        }

        if (!HasTwoModes && RowLabels.Count > 0 && ColumnLabels.Count > 0 && !RowLabels.SequenceEqual(ColumnLabels))
        {
            throw _file.Refusal(
                "rows and columns do not have the same labels in the same order. "
                    + "Count them with nr and nc if they are different nodes"
            );
        }
    }
}

internal enum UcinetLayout
{
    FullMatrix,
    LowerHalf,
    UpperHalf,
    EdgeList,
    NodeList,
}
