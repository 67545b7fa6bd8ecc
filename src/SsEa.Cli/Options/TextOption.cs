using System.CommandLine;
using SsEa.Specs;

namespace SsEa.Cli.Options;

/// <summary>
/// An option with a value. It is read as text and checked by <see cref="Values"/>, like the values in a spec.
/// </summary>
internal sealed class TextOption : Option<string?>
{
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
