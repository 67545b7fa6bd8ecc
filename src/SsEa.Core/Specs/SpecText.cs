using System.Text.RegularExpressions;

namespace SsEa.Specs;

/// <summary>
/// The syntax of a spec: <c>name:key=value,...</c>. A value that holds a comma stands in double quotes.
/// </summary>
internal static partial class SpecText
{
    public static string NameIn(string spec) => spec.Split(':', 2)[0].Trim();

    /// <summary>Each key with its value, which is null if it lacks the equals sign.</summary>
    public static IEnumerable<(string Key, string? Value)> AssignmentsIn(string spec) =>
        Assignment()
            .Matches(spec.Split(':', 2).ElementAtOrDefault(1) ?? "")
            .Where(match => !match.ValueSpan.IsWhiteSpace())
            .Select(match => match.Value.Split('=', 2, StringSplitOptions.TrimEntries))
            .Select(sides => (sides[0], sides is [_, var value] ? Unquoted(value) : null));

    /// <summary>Some specs with commas between them. A name after a comma starts the next; a key does not.</summary>
    public static string[] SpecsIn(string list) => NextSpec().Split(list);

    public static string? ValueIn(string spec, string key) =>
        AssignmentsIn(spec).FirstOrDefault(each => each.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).Value;

    public static string Write(string name, IEnumerable<(string Key, string Value)> assignments) =>
        $"{name}:{string.Join(',', assignments.Select(each => $"{each.Key}={Quoted(each.Value)}"))}";

    private static string Quoted(string value) =>
        value.AsSpan().ContainsAny(',', '"') || value != value.Trim()
            ? $"\"{value.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : value;

    private static string Unquoted(string value) =>
        value is ['"', .. var inside, '"'] ? inside.Replace("\"\"", "\"", StringComparison.Ordinal) : value;

    [GeneratedRegex("""(?:"[^"]*"|[^,])+""")]
    private static partial Regex Assignment();

    /// <summary>A comma before a name, with an even number of quotes after it.</summary>
    [GeneratedRegex(""",(?=\s*[\p{L}_][^,=:]*(?:[:,]|$))(?=[^"]*(?:"[^"]*"[^"]*)*$)""")]
    private static partial Regex NextSpec();
}
