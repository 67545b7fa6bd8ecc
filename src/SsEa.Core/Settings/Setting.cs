using SsEa.Specs;

namespace SsEa.Settings;

/// <summary>What a setting can change.</summary>
internal enum SettingRole
{
    /// <summary>The result. It is part of a case's identity, and so of a study's seeds.</summary>
    Result,

    /// <summary>How a graph file is read. It reaches the result only through the graph that comes out.</summary>
    Reading,

    /// <summary>What is kept of a run. It is a flag, and cases that differ only in these become one.</summary>
    Output,

    /// <summary>Nothing that a run's tables show.</summary>
    Bookkeeping,
}

/// <summary>Which commands have a setting as an option. Study files and the library have them all.</summary>
internal enum SettingScope
{
    /// <summary><c>ssea run</c>.</summary>
    Run,

    /// <summary>Every command that does runs.</summary>
    Job,

    /// <summary>None.</summary>
    Study,
}

/// <summary>One row of the <see cref="SettingTable"/>.</summary>
/// <param name="Key">Its name as an option and in study files. JSON and CSV have underscores for the hyphens.</param>
/// <param name="Placeholder">What the help calls its value, or null for a flag.</param>
/// <param name="Help">What it does, without its default.</param>
/// <param name="Get">Its value as a string, bool or number that <paramref name="Set"/> reads back, or null.</param>
/// <param name="Set">Reads and checks a value. This is also how the values of a program are validated.</param>
internal sealed record Setting(
    string Key,
    string? Placeholder,
    string Help,
    Func<RunSettings, object?> Get,
    Func<RunSettings, SettingText, RunSettings> Set
)
{
    public SettingRole Role { get; init; }

    public SettingScope Scope { get; init; }

    /// <summary>What an error calls it where no user has typed its key.</summary>
    public string Noun { get; init; } = $"The {Key.Replace('-', ' ')}";

    /// <summary>Its default for the help, where that is not simply a value.</summary>
    public string? DefaultText { get; init; }

    /// <summary>The value that a run uses, with a default worked out. Manifests and reports show this.</summary>
    public Func<RunSettings, object?> InEffect { get; init; } = Get;

    /// <summary>
    /// What stands for it in a case's identity, or null to leave it out. Without this, that is the value in effect,
    /// unless it is the default.
    /// </summary>
    public Func<RunSettings, object?>? Identity { get; init; }

    /// <summary>The kinds that its value can name, if it is a spec.</summary>
    public Catalog? Catalog { get; init; }

    /// <summary>For a setting that can name a file: what was read from it, if it does.</summary>
    public Func<RunSettings, IFileContents?>? FileContents { get; init; }

    public string Option => $"--{Key}";

    /// <summary>What JSON and CSV call it.</summary>
    public string Field => Key.Replace('-', '_');

    public string HelpWithDefault =>
        (DefaultText ?? Get(SettingTable.Default)) is { } value && Placeholder is not null
            ? $"{Help} [default: {Values.Text(value)}]"
            : Help;

    /// <summary>Sets a value that a manifest or a peer has stored. It opens no file, and runs no user's code.</summary>
    public RunSettings Restore(RunSettings settings, string text, IFileContents? contents) =>
        Set(settings, new SettingText(Field, text, new StoredInputs(contents)));
}

/// <summary>A setting's value as a user writes it.</summary>
/// <param name="Name">What an error calls the setting.</param>
/// <param name="Text">The value.</param>
/// <param name="Inputs">Where any file that it names is found.</param>
internal sealed record SettingText(string Name, string Text, IInputs Inputs)
{
    public bool Flag => Values.Flag(Name, Text);

    public double Share => Number(0, 1);

    public ulong Seed => (ulong)Values.Integer(Name, Text, 0, ulong.MaxValue);

    public int Integer(int least, int most) => (int)Values.Integer(Name, Text, least, most);

    /// <summary>A whole number, or null for a word such as "never".</summary>
    public int? IntegerOr(string word, int least, int most) =>
        Text.Trim().Equals(word, StringComparison.OrdinalIgnoreCase)
            ? null
            : (int)Values.Integer($"{Name}, unless it is {word},", Text, least, most);

    public double Number(double least, double most) => Values.Number(Name, Text, least, most);

    public T Choice<T>()
        where T : struct, Enum => Values.Choice<T>(Name, Text);
}
