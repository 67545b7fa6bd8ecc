namespace SsEa.Specs;

/// <summary>The pieces of an error message that repeat what the user typed and offer what was meant.</summary>
internal static class Spelling
{
    private const int LongestQuote = 200;

    /// <summary>The user's text in quotes, safe to print on one line of a terminal.</summary>
    public static string Quote(string text) =>
        $"'{OneLine(text.Length > LongestQuote ? text[..LongestQuote] + "..." : text)}'";

    public static string OneLine(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) ? (char.IsWhiteSpace(c) ? ' ' : '?') : c));

    /// <summary>"a, b or c".</summary>
    public static string List(IEnumerable<string> words) =>
        words.ToArray() switch
        {
            [] => "none",
            [var only] => only,
            var all => $"{string.Join(", ", all[..^1])} or {all[^1]}",
        };

    /// <summary>The unknown word, the nearest known one if any is near, and all the known ones.</summary>
    public static string Offer(string word, IEnumerable<string> known) =>
        known.Any() ? $"{Quote(word)}.{Suggest(word, known)} Use {List(known)}." : $"{Quote(word)}. There are none.";

    /// <summary>" Did you mean ...?", or nothing if no known word is near.</summary>
    public static string Suggest(string word, IEnumerable<string> known)
    {
        // A graph may have millions of names, so the far ones must be dropped quickly.
        int near = Math.Min(word.Length - 1, Math.Max(2, word.Length / 3));
        var candidates = known
            .Where(each => Math.Abs(each.Length - word.Length) <= near)
            .Select(each => (Word: each, Distance: Distance(word, each, near)))
            .Where(each => each.Distance <= near)
            .ToList();
        return candidates is [] ? "" : $" Did you mean {Quote(candidates.MinBy(each => each.Distance).Word)}?";
    }

    /// <summary>Levenshtein's distance, ignoring case. Above a limit, it may be any number above the limit.</summary>
    private static int Distance(string from, string to, int limit)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            char upper = char.ToUpperInvariant(letter);
            int diagonal = row[0]++;
            int least = row[0];
            for (int j = 1; j <= to.Length; j++)
            {
                int replaced = diagonal + (upper == char.ToUpperInvariant(to[j - 1]) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replaced, Math.Min(row[j], row[j - 1]) + 1);
                least = Math.Min(least, row[j]);
            }

            if (least > limit)
            {
                return least;
            }
        }

        return row[^1];
    }
}
