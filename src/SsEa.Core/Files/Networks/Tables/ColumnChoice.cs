using SsEa.Specs;

namespace SsEa.Files.Networks.Tables;

/// <summary>The value of <c>--graph-columns</c>: two columns of nodes, and perhaps one of weights.</summary>
/// <param name="Words">A name, or a number from 1, for each.</param>
internal sealed record ColumnChoice(string[] Words)
{
    public string[] Names => Array.FindAll(Words, word => Networks.Words.Whole(word) < 0);

    public static ColumnChoice Parse(string optionName, string text)
    {
        string[] words = text.Split(',', StringSplitOptions.TrimEntries);
        bool isSound =
            words.Length is 2 or 3
            && words.Distinct().Count() == words.Length
            && Array.TrueForAll(words, word =>
                word != "" && Networks.Words.Whole(word) is not (0 or > FileLimits.Columns)
            );
        return isSound
            ? new ColumnChoice(words)
            : throw new InputException(
                $"{optionName} must be two or three different columns, by name or by number from 1, "
                    + $"such as \"2,3\" or \"from,to,weight\", not {Spelling.Quote(text)}."
            );
    }

    /// <summary>Whether a row has every name that was asked for.</summary>
    public bool IsIn(string[] row) => Array.TrueForAll(Names, name => Find(name, row) is not []);

    /// <summary>The columns, from 0. Null if a name stands for several, or two words for one.</summary>
    public int[]? In(string[] names)
    {
        int[] columns =
        [
            .. Words.SelectMany(word =>
                Networks.Words.Whole(word) is > 0 and var number ? [(int)number - 1] : Find(word, names)
            ),
        ];
        return columns.Length == Words.Length && columns.Distinct().Count() == columns.Length ? columns : null;
    }

    /// <summary>Letter case counts only where it tells columns apart.</summary>
    private static int[] Find(string name, string[] names)
    {
        var comparer = names.Contains(name) ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        return [.. names.Index().Where(each => comparer.Equals(each.Item, name)).Select(each => each.Index)];
    }
}
