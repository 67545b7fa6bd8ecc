using System.Globalization;

namespace SsEa.Specs;

/// <summary>Reads the values that users type, the same in every locale, and words the errors alike.</summary>
internal static class Values
{
    /// <summary>A whole number, which may be written as <c>1e6</c>.</summary>
    public static decimal Integer(string name, string text, decimal least, decimal most) =>
        TryDecimal(text, out decimal value) && decimal.IsInteger(value) && value >= least && value <= most
            ? value
            : throw Refusal(name, text, $"a whole number from {least} to {most}");

    public static double Number(string name, string text, double least, double most) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && value >= least
        && value <= most
            ? value + 0.0
            : throw Refusal(name, text, $"a number from {least} to {most}");

    public static decimal Decimal(string name, string text, decimal least, decimal most, int places) =>
        TryDecimal(text, out decimal value) && value >= least && value <= most && decimal.Round(value, places) == value
            ? value
            : throw Refusal(name, text, $"a number from {least} to {most} with at most {places} decimal places");

    public static T Choice<T>(string name, string text, params (string Word, T Meaning)[] choices)
    {
        int index = Array.FindIndex(choices, choice =>
            choice.Word.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase)
        );
        return index >= 0
            ? choices[index].Meaning
            : throw Refusal(name, text, $"{Spelling.List(choices.Select(choice => choice.Word))}");
    }

    public static bool Flag(string name, string text) => Choice(name, text, ("true", true), ("false", false));

    /// <summary>One of an enum's names, in any letter case.</summary>
    public static T Choice<T>(string name, string text)
        where T : struct, Enum => Choice(name, text, WordsOf<T>());

    public static (string Word, T Meaning)[] WordsOf<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(value => (Word(value), value))];

    /// <summary>A string, bool or number as users write it, in the shortest digits that read back exactly.</summary>
    public static string Text(object? value) =>
        value is bool flag ? (flag ? "true" : "false") : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    /// <summary>Checks a value that came from a program, in the same words as one that was typed.</summary>
    public static void Require(string name, double value, double least, double most) =>
        Number(name, Invariant($"{value}"), least, most);

    /// <summary>Whether a word that names nothing built in is meant as a file, rather than a misspelt name.</summary>
    public static bool IsPath(string text, string folder) =>
        text.Length > 0
        && (
            Path.Exists(Path.Combine(folder, text))
            || Path.IsPathRooted(text)
            || SpecText.NameIn(text).IndexOfAny(['.', '/', '\\']) >= 0
        );

    /// <summary>How users write an enum's value: OnePoint is one-point.</summary>
    public static string Word<T>(T value)
        where T : struct, Enum =>
        string.Concat(
                value.ToString().Select((letter, at) => at > 0 && char.IsUpper(letter) ? $"-{letter}" : $"{letter}")
            )
            .ToLowerInvariant();

    public static string Invariant(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    // Parsing rounds a tiny number such as 1e-40 to zero, which must not pass for zero.
    private static bool TryDecimal(string text, out decimal value) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
        && (value != 0 || double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture) == 0);

    private static InputException Refusal(string name, string text, FormattableString allowed) =>
        new($"{name} must be {Invariant(allowed)}, not {Spelling.Quote(text)}.");
}
