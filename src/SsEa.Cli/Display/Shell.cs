namespace SsEa.Cli.Display;

internal static class Shell
{
    /// <summary>
    /// A path as one word of a command that the user may paste, so that nothing in it is run or taken for an option.
    /// </summary>
    public static string Quote(string path) => QuoteWord(path.StartsWith('-') ? $"./{path}" : path);

    /// <summary>Any text as one word of such a command.</summary>
    public static string QuoteWord(string word)
    {
        if (word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '/' or '_' or '-' or ':'))
        {
            return word;
        }

        if (OperatingSystem.IsWindows())
        {
            return $"'{word.Replace("'", "''", StringComparison.Ordinal)}'";
        }

        // A message has one line, so a shell must make the line breaks and tabs of a scorer's command from escapes.
        bool needsEscapes = word.Any(IsControl);
        string text = needsEscapes ? string.Concat(word.Select(Escape)) : word;
        string quoted = $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";
        return needsEscapes ? $"\"$(printf %b {quoted})\"" : quoted;
    }

    private static bool IsControl(char c) => c < ' ';

    private static string Escape(char c) =>
        IsControl(c) || c == '\\' ? $@"\0{Convert.ToString(c, 8).PadLeft(3, '0')}" : $"{c}";
}
