using System.Globalization;
using SsEa.Specs;

namespace SsEa.Graphs.Files;

/// <summary>
/// Reads a plain edge list: two node names a line, then any numbers, which are ignored. <c>docs/graphs.md</c> has
/// the rules. A line that could mean something else is refused, because a misread graph gives wrong results quietly.
/// </summary>
internal sealed class EdgeListReader(TextFile file, NetworkBuilder network)
{
    private const int MostColumns = 16;
    private const char Blanks = ' ';

    private static readonly string[] Headers =
    [
        "source target",
        "from to",
        "src dst",
        "src dest",
        "node1 node2",
        "id1 id2",
        "fromnodeid tonodeid",
        "source destination",
    ];

    private char _separator;
    private int _columns;
    private bool _hasHeader;
    private int _edges;
    private string[] _firstEdge = [];
    private bool _restAreNumbers = true;
    private bool _isAllZerosAndOnes = true;

    public static Network Read(string path)
    {
        using var file = new TextFile(path);
        OtherFormats.RefuseByName(path);
        var network = new NetworkBuilder(path);
        new EdgeListReader(file, network).ReadAll(path);
        return network.Build();
    }

    private static bool IsNumber(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float | NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out _);

    private static bool IsWholeNumber(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');

    private static bool IsZeroOrOne(ReadOnlySpan<char> text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double value) && value is 0 or 1;

    /// <summary>Cuts off a comment that follows a blank, and the attributes that networkx writes in braces.</summary>
    private static ReadOnlySpan<char> WithoutRemarks(ReadOnlySpan<char> line)
    {
        for (int at = line.IndexOfAny('#', '{'); at > 0 && at < line.Length; at++)
        {
            bool startsRemark =
                line[at] == '#' ? line[(at + 1)..] is [] or [' ', ..] : line[at] == '{' && line[^1] == '}';
            if (startsRemark && char.IsWhiteSpace(line[at - 1]))
            {
                return line[..at].TrimEnd();
            }
        }

        return line;
    }

    private void ReadAll(string path)
    {
        while (file.TryReadLine(out var line))
        {
            line = line.Trim();
            if (_columns == 0)
            {
                OtherFormats.RefuseByOpening(file, line);
            }

            if (line is not (['#' or '%', ..]) && line.ContainsAnyExcept(",;\t "))
            {
                ReadRow(WithoutRemarks(line));
            }
        }

        if (_edges > 1 && !_hasHeader && _restAreNumbers && !_firstEdge.Any(name => IsNumber(name)))
        {
            throw new InputException(
                $"In {Spelling.Quote(path)}: {Spelling.Quote(string.Join(' ', _firstEdge))} looks like a "
                    + "header, as all other nodes are numbers. Put # before it, or move it down if it is an edge."
            );
        }

        if (_columns > 2 && _edges == _columns && _isAllZerosAndOnes)
        {
            throw new InputException(
                $"{Spelling.Quote(path)} looks like an adjacency matrix. List its edges instead, two node names a line."
            );
        }

        if (_columns > 2)
        {
            network.Note("Ignored the columns after the second; every edge starts with weight 1.");
        }
    }

    private void ReadRow(ReadOnlySpan<char> line)
    {
        file.RequireDecoded(line);
        bool isFirst = _columns == 0;
        if (isFirst)
        {
            _separator =
                line.Contains('\t') ? '\t'
                : line.Contains(';') ? ';'
                : line.Contains(',') ? ','
                : Blanks;
        }

        Span<Range> fields = stackalloc Range[MostColumns + 1];
        fields = fields[..Split(line, fields)];
        if (fields.Length is < 2 or > MostColumns || (!isFirst && fields.Length != _columns))
        {
            string expected = isFirst ? "two node names" : $"{_columns} columns like the lines above";
            throw file.Refusal($"expected {expected}, but found {Spelling.Quote(line.ToString())}");
        }

        _columns = fields.Length;
        ReadOnlySpan<char> from = Name(line[fields[0]]),
            to = Name(line[fields[1]]);
        if (_edges == 0 && Headers.Contains($"{from} {to}", StringComparer.OrdinalIgnoreCase))
        {
            _hasHeader = true;
            return;
        }

        foreach (var extra in _hasHeader ? [] : fields[2..])
        {
            if (!IsNumber(line[extra]))
            {
                throw file.Refusal(
                    $"expected two node names and then only numbers, but found {Spelling.Quote(line.ToString())}. "
                        + "Put # before a title or header, and tabs between names that hold spaces"
                );
            }
        }

        if (from[0] is '(' or '[' or '{' && line.TrimEnd(',')[^1] is ')' or ']' or '}' && !from.ContainsAny(")]}"))
        {
            throw file.Refusal(
                $"expected two node names without brackets around them, but found {Spelling.Quote(line.ToString())}"
            );
        }

        _isAllZerosAndOnes = _isAllZerosAndOnes && IsZeroOrOne(from) && IsZeroOrOne(to);
        Add(from, to);
    }

    private int Split(ReadOnlySpan<char> line, Span<Range> fields)
    {
        const StringSplitOptions Runs = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        if (_separator == Blanks || (_separator == '\t' && !line.Contains('\t')))
        {
            return line.SplitAny(fields, " \t", Runs);
        }

        return _separator == '\t'
            ? line.Split(fields, '\t', Runs)
            : line.TrimEnd([_separator, ' ']).Split(fields, _separator, StringSplitOptions.TrimEntries);
    }

    private ReadOnlySpan<char> Name(ReadOnlySpan<char> field)
    {
        var name = field is ['"', .. var quoted, '"'] ? quoted : field;
        if (name.IsEmpty || name.Contains('"'))
        {
            throw file.Refusal(
                $"{Spelling.Quote(field.ToString())} is not a node name. A name cannot be empty, or hold a "
                    + "quote or the separator"
            );
        }

        if (field is ['#' or '%', ..])
        {
            throw file.Refusal(
                $"the name {Spelling.Quote(field.ToString())} would make a comment of any line that starts "
                    + "with it. Put such names in quotes"
            );
        }

        // "1 2 0,5" splits at its decimal comma, and "1 2<tab>7" at its tab, into a "name" of two numbers.
        if (
            name.IndexOf(' ') is > 0 and var blank
            && IsWholeNumber(name[..blank])
            && IsWholeNumber(name[blank..].ToString().Replace(" ", ""))
        )
        {
            throw file.Refusal(
                $"{Spelling.Quote(name.ToString())} could be one name or several. Use one separator throughout"
            );
        }

        return name;
    }

    private void Add(ReadOnlySpan<char> from, ReadOnlySpan<char> to)
    {
        if (_edges++ == 0)
        {
            _firstEdge = [from.ToString(), to.ToString()];
        }
        else
        {
            _restAreNumbers = _restAreNumbers && IsWholeNumber(from) && IsWholeNumber(to);
        }

        network.Add(from, to);
    }
}
