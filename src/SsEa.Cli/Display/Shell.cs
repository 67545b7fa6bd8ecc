namespace SsEa.Cli.Display;

internal static class Shell
{
    /// <summary>
    /// A path as one word of a command that the user may paste, so that nothing in it is run or taken for an option.
    /// </summary>
    public static string Quote(string path) => QuoteWord(path.StartsWith('-') ? $"./{path}" : path);

    /// <summary>Any text as one word of such a command.</summary>
    public static string QuoteWord(string word) =>
        word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '/' or '_' or '-' or ':')
            ? word
            : $"'{word.Replace("'", OperatingSystem.IsWindows() ? "''" : @"'\''", StringComparison.Ordinal)}'";
}
