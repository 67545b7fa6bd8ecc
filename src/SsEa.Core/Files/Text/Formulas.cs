using System.Text.RegularExpressions;

namespace SsEa.Files.Text;

/// <summary>Keeps spreadsheets from running a user's text in a CSV file.</summary>
internal static partial class Formulas
{
    /// <summary>The text, with a leading apostrophe if a spreadsheet would run it as a formula.</summary>
    public static string Guard(string text) => Formula().IsMatch(text) ? $"'{text}" : text;

    public static string Unguard(string cell) => IsGuarded(cell) ? cell[1..] : cell;

    public static bool IsGuarded(ReadOnlySpan<char> cell) => cell is ['\'', .. var text] && Formula().IsMatch(text);

    // Apostrophes before a formula get one more, so that Unguard can tell. A plain negative number is no formula.
    [GeneratedRegex(@"^(?!-[0-9]+(\.[0-9]+)?(E[-+][0-9]+)?\z)'*(\s*[=+\-@]|[\t\r])")]
    private static partial Regex Formula();
}
