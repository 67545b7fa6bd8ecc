namespace SsEa.Cli.Display;

internal static class Shell
{
    /// <summary>
    /// A path as one word of a command that the user may paste, so that nothing in it is run or taken for an option.
    /// </summary>
    public static string Quote(string path)
    {
        path = path.StartsWith('-') ? $"./{path}" : path;
        return path.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '/' or '_' or '-')
            ? path
            : $"'{path.Replace("'", OperatingSystem.IsWindows() ? "''" : @"'\''", StringComparison.Ordinal)}'";
    }
}
