using System.Globalization;
using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Studies.Tables;

/// <summary>How values are written in the cells of a CSV file, the same in every locale.</summary>
internal static class Cells
{
    /// <summary>The shortest digits that read back exactly, or nothing for null.</summary>
    public static string Of<T>(T? number)
        where T : struct, IFormattable => number?.ToString(null, CultureInfo.InvariantCulture) ?? "";

    public static string Of<T>(T number)
        where T : struct, IFormattable => Of((T?)number);

    /// <summary>A string, bool, number or null. A string is guarded against being run as a formula.</summary>
    public static string Guarded(object? value) => value is string text ? Formulas.Guard(text) : Values.Text(value);

    /// <summary>A user's text as it stands in a file: guarded, and in quotes if it needs them.</summary>
    public static string Field(string text) =>
        NeedsQuotes(text)
            ? $"\"{Formulas.Guard(text).Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : Formulas.Guard(text);

    public static bool NeedsQuotes(string? cell) => cell.AsSpan().ContainsAny(",\"\r\n");
}
