using System.Globalization;
using SsEa.Files.Text;

namespace SsEa.Studies.Results;

/// <summary>How values are written in the cells of a CSV file, the same in every locale.</summary>
internal static class Cells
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

    /// <summary>A user's text as it stands in a file: guarded, and in quotes if it needs them.</summary>
    public static string Field(string text) =>
        NeedsQuotes(text)
            ? $"\"{Formulas.Guard(text).Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : Formulas.Guard(text);

    public static bool NeedsQuotes(string? cell) => cell.AsSpan().ContainsAny(",\"\r\n");
}
