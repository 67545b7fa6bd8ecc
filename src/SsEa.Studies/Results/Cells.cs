using System.Globalization;
using System.Text.RegularExpressions;

namespace SsEa.Studies.Results;

/// <summary>How values are written in the cells of a CSV file, the same in every locale.</summary>
internal static partial class Cells
{
    /// <summary>The shortest digits that read back exactly, or nothing for null.</summary>
    public static string Of<T>(T? number)
        where T : struct, IFormattable => number?.ToString(null, CultureInfo.InvariantCulture) ?? "";

    public static string Of<T>(T number)
        where T : struct, IFormattable => Of((T?)number);

    public static string Of(bool flag) => flag ? "true" : "false";

    /// <summary>A string, bool, number or null, unguarded.</summary>
    public static string Plain(object? value) =>
        value is bool flag ? Of(flag) : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    /// <summary>A user's text. If a spreadsheet would run it as a formula, it gets a leading apostrophe.</summary>
    public static string Guard(string text) => Formula().IsMatch(text) ? $"'{text}" : text;

    /// <summary>A user's text as it stands in a file: guarded, and in quotes if it needs them.</summary>
    public static string Field(string text) =>
        NeedsQuotes(text) ? $"\"{Guard(text).Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : Guard(text);

    public static bool NeedsQuotes(string? cell) => cell.AsSpan().ContainsAny(",\"\r\n");

    public static string Unguard(string cell) => cell is ['\'', .. var text] && Formula().IsMatch(text) ? text : cell;

    // Apostrophes before a formula get one more, so that Unguard can tell. A plain negative number is no formula.
    [GeneratedRegex(@"^(?!-[0-9]+(\.[0-9]+)?(E[-+][0-9]+)?\z)'*(\s*[=+\-@]|[\t\r])")]
    private static partial Regex Formula();
}
