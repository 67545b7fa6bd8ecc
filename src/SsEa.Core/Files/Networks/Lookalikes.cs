using System.Globalization;
using SsEa.Specs;

namespace SsEa.Files.Networks;

/// <summary>Finds names that are different nodes, but were probably meant to be one.</summary>
internal static class Lookalikes
{
    /// <summary>A warning for each kind that occurs.</summary>
    public static IEnumerable<string> In(NameTable table)
    {
        var texts = table.Names.FindAll(name => name is ['0', _, ..] || Words.Whole(name) < 0);
        if (texts.Find(name => IsRespelledNumber(name, table)) is { } respelled)
        {
            yield return $"Names are text, so {Spelling.Quote(respelled)} is not the node that spells its "
                + "number plainly.";
        }

        var seen = new Dictionary<string, string>(texts.Count, StringComparer.OrdinalIgnoreCase);
        if (texts.Find(name => !seen.TryAdd(Bare(name), name)) is { } second)
        {
            yield return $"Names are exact, so {Spelling.Quote(seen[Bare(second)])} and {Spelling.Quote(second)} "
                + "are two nodes.";
        }

        // Without the system's Unicode tables, only the mixture can be seen, and not which names are equal.
        if (
            texts.Find(name => name.AsSpan().ContainsAnyInRange('\u0300', '\u036F')) is { } decomposed
            && texts.Exists(name => name.AsSpan().ContainsAnyInRange('\u00C0', '\u024F'))
        )
        {
            yield return $"{Spelling.Quote(decomposed)} has its accent as a separate character, unlike other names. "
                + "A name that is spelled both ways is two nodes.";
        }

        if (texts.Find(name => name.Contains('\uFFFD')) is { } damaged)
        {
            yield return $"An earlier program lost characters of {Spelling.Quote(damaged)}, so names may have merged.";
        }
    }

    private static string Bare(string name) => Narrow(name).Trim().TrimEnd('.', '\u200B');

    /// <summary>East Asian keyboards can type ASCII's characters in full-width forms.</summary>
    private static string Narrow(string name) =>
        name.AsSpan().ContainsAnyInRange('\uFF01', '\uFF5E')
            ? string.Concat(
                name.Select(each => each is >= '\uFF01' and <= '\uFF5E' ? (char)(each - '\uFF01' + '!') : each)
            )
            : name;

    /// <summary>Such as 3.0 beside 3, which a table with one column of floats gives.</summary>
    private static bool IsRespelledNumber(string name, NameTable table) =>
        decimal.TryParse(
            Narrow(name),
            NumberStyles.Float | NumberStyles.AllowThousands,
            CultureInfo.InvariantCulture,
            out decimal value
        )
        && decimal.IsInteger(value)
        && value.ToString("0", CultureInfo.InvariantCulture) is var plain
        && plain != name
        && table.Find(plain) >= 0;
}
