using System.Runtime.CompilerServices;
using SsEa.Files.Text;
using SsEa.Vectors;

namespace SsEa.Files.Networks.Tables;

internal enum RowFault
{
    None,
    OpenQuote,
    TextAfterQuote,
    TooManyCells,
}

/// <summary>
/// Cuts rows into trimmed cells, with the quotes of RFC 4180. Each row's cells replace the last one's.
/// </summary>
/// <param name="separator">Or <see cref="Blanks"/>, for any run of spaces and tabs.</param>
/// <param name="isLoose">Whether separators come in runs, and a remark may follow the second cell.</param>
/// <param name="mostCells">How many a row may have.</param>
internal sealed class RowSplitter(char separator, bool isLoose, int mostCells = FileLimits.Columns)
{
    public const char Blanks = ' ';

    private int[] _ends = new int[16];
    private char[] _text = new char[256];
    private int _length;

    public int Count { get; private set; }

    /// <summary>The count without the empty cells at the end, with which spreadsheets pad rows.</summary>
    public int Filled { get; private set; }

    /// <summary>The length of the row without its remark.</summary>
    public int Used { get; private set; }

    /// <summary>Whether the remark held attributes in braces, as networkx writes them.</summary>
    public bool HadAttributes { get; private set; }

    public ReadOnlySpan<char> this[int cell] => _text.AsSpan(_ends[cell], _ends[cell + 1] - _ends[cell]);

    /// <summary>For rows with any number of cells. They are loose if blanks separate them.</summary>
    public static RowSplitter OfAnyWidth(char separator) => new(separator, isLoose: separator == Blanks, int.MaxValue);

    /// <summary>A row's filled cells, as far as they can be told.</summary>
    public static string[] Cells(string row, char separator)
    {
        var splitter = OfAnyWidth(separator);
        splitter.Split(row);
        return splitter.ToArray();
    }

    public static void Require(RowFault fault, TextFile file, int line)
    {
        if (fault != RowFault.None)
        {
            throw file.Refusal(
                fault switch
                {
                    RowFault.OpenQuote => "a quote opens here and never closes",
                    RowFault.TextAfterQuote => "text follows a closing quote. Double any quote inside a quoted name",
                    _ => $"the row has more than {FileLimits.Columns} columns",
                },
                line
            );
        }
    }

    public string[] ToArray() => [.. Enumerable.Range(0, Filled).Select(cell => this[cell].ToString())];

    public RowFault Split(ReadOnlySpan<char> row)
    {
        Count = 0;
        Filled = 0;
        Used = row.Length;
        _length = 0;
        if (_text.Length < row.Length)
        {
            _text = new char[2 * row.Length];
        }

        for (int at = 0; at <= row.Length; at++)
        {
            at = SkipPadding(row, at, isLoose);
            if (isLoose && (at == row.Length || (Count >= 2 && IsRemark(row[at..]))))
            {
                Used = at;
                break;
            }

            if (Count == mostCells)
            {
                return RowFault.TooManyCells;
            }

            if (at == row.Length || row[at] != '"')
            {
                at = TakePlain(row, at);
            }
            else if ((at = TakeQuoted(row, at + 1)) < 0)
            {
                return RowFault.OpenQuote;
            }
            else if (at < row.Length && !IsSeparator(row[at]))
            {
                return RowFault.TextAfterQuote;
            }

            EndCell();
        }

        return RowFault.None;
    }

    [MethodImpl(Compile.Inline)]
    private bool IsSeparator(char c) => c == separator || (c == '\t' && separator == Blanks);

    [MethodImpl(Compile.Inline)]
    private bool IsRemark(ReadOnlySpan<char> rest)
    {
        bool isBraced = rest[0] == '{' && rest.TrimEnd()[^1] == '}';
        HadAttributes |= isBraced && rest[1] != '}';
        return isBraced || rest[0] is '#' or '%';
    }

    [MethodImpl(Compile.Inline)]
    private int SkipPadding(ReadOnlySpan<char> row, int at, bool separatorsToo)
    {
        while (at < row.Length && char.IsWhiteSpace(row[at]) && (separatorsToo || !IsSeparator(row[at])))
        {
            at++;
        }

        return at;
    }

    /// <summary>
    /// networkx names a grid's nodes "(0, 1)". Returns where such a name ends, or its start if it is none.
    /// </summary>
    private int EndOfTuple(ReadOnlySpan<char> row, int start)
    {
        for (int at = start, depth = 0; at < row.Length; at++)
        {
            depth +=
                row[at] == '(' ? 1
                : row[at] == ')' ? -1
                : 0;
            if (depth == 0)
            {
                return at + 1 == row.Length || IsSeparator(row[at + 1]) ? at + 1 : start;
            }
        }

        return start;
    }

    [MethodImpl(Compile.Inline)]
    private int TakePlain(ReadOnlySpan<char> row, int start)
    {
        int end = start < row.Length && row[start] == '(' ? EndOfTuple(row, start) : start;
        int rest = row[end..].IndexOfAny(separator, separator == Blanks ? '\t' : separator);
        end = rest < 0 ? row.Length : end + rest;
        var cell = row[start..end].TrimEnd();
        cell.CopyTo(_text.AsSpan(_length));
        _length += cell.Length;
        return end;
    }

    /// <summary>Returns where the cell ends, or −1 if its quote stays open.</summary>
    private int TakeQuoted(ReadOnlySpan<char> row, int at)
    {
        for (; at < row.Length; at++)
        {
            if (row[at] == '"' && (++at == row.Length || row[at] != '"'))
            {
                return SkipPadding(row, at, separatorsToo: false);
            }

            _text[_length++] = row[at];
        }

        return -1;
    }

    [MethodImpl(Compile.Inline)]
    private void EndCell()
    {
        if (++Count == _ends.Length)
        {
            Array.Resize(ref _ends, 2 * Count);
        }

        _ends[Count] = _length;
        Filled = _length > _ends[Count - 1] ? Count : Filled;
    }
}
