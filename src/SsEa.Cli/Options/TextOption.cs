using System.CommandLine;
using System.Globalization;
using SsEa.Specs;

namespace SsEa.Cli.Options;

/// <summary>
/// An option with a value. It is read as text and checked by <see cref="Values"/>, like the values in a spec.
/// </summary>
internal sealed class TextOption : Option<string?>
{
    private static readonly TimeSpan LongestTime = TimeSpan.FromDays(40);

    public TextOption(string name, string placeholder, string description)
        : base(name)
    {
        HelpName = placeholder;
        Description = description;
    }

    public string? Text(ParseResult line) => line.GetValue(this);

    public int? Integer(ParseResult line, int least, int most) =>
        Text(line) is { } text ? (int)Values.Integer(Name, text, least, most) : null;

    public ulong? Seed(ParseResult line) =>
        Text(line) is { } text ? (ulong)Values.Integer(Name, text, 0, ulong.MaxValue) : null;

    /// <summary>Seconds, or a number with the letter of its unit.</summary>
    public TimeSpan? Duration(ParseResult line)
    {
        if (Text(line)?.Trim() is not { } text)
        {
            return null;
        }

        var (number, seconds) = text switch
        {
            [.. var digits, 's'] => (digits, 1),
            [.. var digits, 'm'] => (digits, 60),
            [.. var digits, 'h'] => (digits, 3600),
            [.. var digits, 'd'] => (digits, 86_400),
            _ => (text, 1),
        };
        return
            double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double count)
            && count > 0
            && count * seconds <= LongestTime.TotalSeconds
            ? TimeSpan.FromSeconds(count * seconds)
            : throw new InputException(
                $"{Name} must be a time of more than 0 and up to 40 days, such as 90s, 30m or 2h, "
                    + $"not {Spelling.Quote(text)}."
            );
    }

    public T? Choice<T>(ParseResult line)
        where T : struct, Enum => Text(line) is { } text ? Values.Choice<T>(Name, text) : null;
}

/// <summary>An option without a value.</summary>
internal sealed class Switch : Option<bool>
{
    public Switch(string name, string description)
        : base(name)
    {
        Description = description;
        Arity = ArgumentArity.Zero;
    }

    public bool IsOn(ParseResult line) => line.GetValue(this);
}
