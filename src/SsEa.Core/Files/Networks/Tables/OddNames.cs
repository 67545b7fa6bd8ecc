using System.Buffers;
using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Files.Networks.Tables;

/// <summary>Watches the names of a table's edges go by, for any that were not meant as one node.</summary>
internal sealed class OddNames(GraphInput input, TableLayout layout)
{
    private static readonly SearchValues<char> SeparatedNumbers = SearchValues.Create("0123456789. \t,;");

    private readonly TextFile _file = input.File;
    private readonly NetworkBuilder _network = input.Network;
    private long _textRows;
    private int _textLine;
    private (string Name, int Line)? _markedName;
    private (string Name, int Line)? _oddName;
    private int? _edgeLikeComment;
    private int? _unusualComment;

    /// <summary>A comment that would be an edge if its mark were part of a name.</summary>
    public void SeeEdgeLikeComment(bool isUnusual)
    {
        _edgeLikeComment ??= _file.LineNumber;
        _unusualComment ??= isUnusual ? _file.LineNumber : null;
    }

    /// <summary>A row whose nodes are not both whole numbers.</summary>
    public void See(ReadOnlySpan<char> from, ReadOnlySpan<char> to, ReadOnlySpan<char> row)
    {
        _textRows++;
        _textLine = _file.LineNumber;
        if (
            layout.Names is []
            && from[0] is '(' or '[' or '{'
            && !from.ContainsAny(")]}")
            && row.TrimEnd(", ")[^1] is ')' or ']' or '}'
        )
        {
            throw _file.Unexpected("two node names without brackets around them", row);
        }

        See(from, row);
        See(to, row);
    }

    public void Settle(long rows, FirstRow first)
    {
        if (_edgeLikeComment is { } comment && _markedName is var (name, line))
        {
            throw _file.Refusal(
                "this could be a comment or an edge, "
                    + $"as line {line} has the name {Spelling.Quote(name)}. Put such names in quotes",
                comment
            );
        }

        if (_unusualComment is not null)
        {
            _network.Note(
                $"Took line {_unusualComment} for a comment. If it is an edge, put its first name in quotes."
            );
        }

        if (_textRows == 1 && rows > 2 && (_textLine > first.Line || !first.IsAlone || layout.Names is not []))
        {
            _network.Note($"Only line {_textLine} has a name that is not a whole number. Check that it is an edge.");
        }
        else if (_oddName is var (odd, oddLine))
        {
            _network.Note($"Took {Spelling.Quote(odd)} on line {oddLine} for a node's name. Check that it is one.");
        }
    }

    private void See(ReadOnlySpan<char> name, ReadOnlySpan<char> row)
    {
        if (layout.Names is [])
        {
            RequireOneName(name, row);
        }

        if (name[0] is '#' or '%' && _markedName is null && !row.Contains($"\"{name}", StringComparison.Ordinal))
        {
            _markedName = (name.ToString(), _file.LineNumber);
        }

        // A missing value, a date, a list, a number as NumPy writes it, rows between stray quotes, a remark after a
        // name, or a weight in a node's column.
        bool isOdd =
            name is "NA" or "NaN" or "nan" or "NULL" or "null" or "#N/A"
            || name is [>= '1' and <= '2', _, _, _, '-', _, _, '-', _, _, ..] and { Length: <= 25 }
            || (name is ['[', .., ']'] && name.Contains(','))
            || name is [_, '.', .., 'e', '+', _, _]
            || name.Contains('\n')
            || (layout.Header is null && name.Contains(" # ", StringComparison.Ordinal))
            || (layout.Names is [] && TableLayout.IsFraction(name));
        if (isOdd && _oddName is null)
        {
            _oddName = (name.ToString(), _file.LineNumber);
        }
    }

    /// <summary>"1 2", a tab and "7" could be two columns or three, and so could "1,2 7".</summary>
    private void RequireOneName(ReadOnlySpan<char> name, ReadOnlySpan<char> row)
    {
        if (name is "->" or "--" or "-" or "=>" or "<->" && !row.Contains('"'))
        {
            throw _file.Refusal(
                $"{Spelling.Quote(name.ToString())} looks like an arrow. "
                    + "If the nodes stand beside it, give --graph-columns 1,3"
            );
        }

        bool isSeveral =
            char.IsAsciiDigit(name[0]) && name.ContainsAny(" \t,;") && !name.ContainsAnyExcept(SeparatedNumbers);
        if ((isSeveral || name is [.., ':' or ',' or ';']) && !row.Contains('"'))
        {
            throw _file.Refusal(
                $"{Spelling.Quote(name.ToString())} could be one name or several, or hold a separator. "
                    + (
                        name[^1] == ':'
                            ? "If it opens a list of neighbours, give --graph-format adjlist"
                            : "Use one separator throughout, or quotes"
                    )
            );
        }
    }
}
