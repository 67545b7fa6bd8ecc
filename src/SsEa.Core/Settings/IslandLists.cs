using System.Text.RegularExpressions;
using SsEa.Specs;

namespace SsEa.Settings;

/// <summary>
/// The settings that have a list of values, which repeats over the islands. Each value is checked text.
/// </summary>
internal sealed partial class IslandLists
{
    private readonly (string Key, string[] Values)[] _lists;

    private IslandLists((string Key, string[] Values)[] lists) => _lists = lists;

    public static IslandLists None { get; } = new([]);

    public IReadOnlyList<(string Key, string[] Values)> All => _lists;

    public bool IsEmpty => _lists.Length == 0;

    /// <summary>A setting's values, or null if all islands have the same.</summary>
    public string[]? this[string key] => Array.Find(_lists, list => list.Key == key).Values;

    /// <summary>Splits at the commas, unless one looks like a decimal comma.</summary>
    public static string[] NumbersIn(string name, string text) =>
        DecimalComma().IsMatch(text)
            ? throw new InputException(
                $"{name} must be a number from 0 to 1, not {Spelling.Quote(text)}. Use a decimal point. "
                    + "Commas separate the values of islands, and there zero is 0.0."
            )
            : text.Split(',');

    /// <summary>The shortest list that gives the same values when it is repeated.</summary>
    public static T[] Shortest<T>(T[] values) =>
        values[
            ..Enumerable
                .Range(1, values.Length)
                .First(period =>
                    values.Length % period == 0 && values.Skip(period).SequenceEqual(values.SkipLast(period))
                )
        ];

    public IslandLists With(string key, string[] values) => new([.. Without(key)._lists, (key, values)]);

    public IslandLists Without(string key) =>
        this[key] is null ? this : new(Array.FindAll(_lists, list => list.Key != key));

    public override string ToString() =>
        string.Join(' ', _lists.Select(list => $"{list.Key}={string.Join(',', list.Values)}"));

    [GeneratedRegex(@"(^|,)\s*0,[0-9]+\s*(,|$)")]
    private static partial Regex DecimalComma();
}
