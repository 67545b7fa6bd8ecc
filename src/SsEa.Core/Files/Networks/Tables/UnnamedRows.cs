using System.Buffers;
using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Files.Networks.Tables;

/// <summary>Without a header, only the look of a row says that its first two cells are the nodes.</summary>
/// <param name="file">For errors.</param>
/// <param name="allowsText">Whether the user vouches that further columns of text are not the nodes.</param>
internal sealed class UnnamedRows(TextFile file, bool allowsText)
{
    private static readonly SearchValues<char> SeparatedNumbers = SearchValues.Create("0123456789. \t,;");

    public void Check(RowSplitter cells, ReadOnlySpan<char> row)
    {
        if (cells.Filled > FileLimits.UnnamedColumns)
        {
            throw file.Refusal(
                $"{cells.Filled} columns need a header that names source and target. A matrix cannot be read"
            );
        }

        var from = cells[0];
        if (Words.Whole(from) >= 0 && Words.Whole(cells[1]) >= 0)
        {
            return;
        }

        // Ann,knows,Bob has its nodes in other columns.
        for (int column = 2; column < cells.Filled && !allowsText; column++)
        {
            if (!IsValue(cells[column]))
            {
                throw file.Refusal(
                    $"expected two node names and then only numbers, but found {Spelling.Quote(row.ToString())}. Add a "
                        + "header that names source and target, # before a title, and quotes around names with spaces"
                );
            }
        }

        if (from[0] is '(' or '[' or '{' && !from.ContainsAny(")]}") && row.TrimEnd(", ")[^1] is ')' or ']' or '}')
        {
            throw file.Unexpected("two node names without brackets around them", row);
        }

        RequireOneName(from, row);
        RequireOneName(cells[1], row);
    }

    private static bool IsValue(ReadOnlySpan<char> cell) =>
        TableLayout.IsFigure(cell)
        || cell.TrimStart("+-") is "" or "NA" or "NaN" or "nan" or "inf" or "Inf" or "None" or "null" or "NULL";

    /// <summary>"1 2", a tab and "7" could be two columns or three, and so could "1,2 7".</summary>
    private void RequireOneName(ReadOnlySpan<char> name, ReadOnlySpan<char> row)
    {
        bool isSeveral =
            char.IsAsciiDigit(name[0]) && name.ContainsAny(" \t,;") && !name.ContainsAnyExcept(SeparatedNumbers);
        bool hasSeparator = name is "->" or "--" or "-" or "=>" or "<->" or [.., ':' or ',' or ';'];
        if ((isSeveral || hasSeparator) && !row.Contains('"'))
        {
            throw file.Refusal(
                $"{Spelling.Quote(name.ToString())} could be one name or several, or hold a separator. Use one "
                    + "separator throughout, or quotes"
            );
        }
    }
}
