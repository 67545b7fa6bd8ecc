using System.CommandLine;
using SsEa.Settings;

namespace SsEa.Cli.Options;

/// <summary>The option of one row of the <see cref="SettingTable"/>.</summary>
internal sealed class SettingOption(Setting setting)
{
    public Setting Setting => setting;

    public Option Option { get; } =
        setting.Placeholder is { } placeholder
            ? new TextOption(setting.Option, placeholder, setting.HelpWithDefault)
            : new Switch(setting.Option, setting.HelpWithDefault);

    public static SettingOption[] Of(Func<Setting, bool> isWanted) =>
        [.. SettingTable.All.Where(isWanted).Select(setting => new SettingOption(setting))];

    /// <summary>Some settings with the values that the command line gives for these options.</summary>
    public static RunSettings Read(SettingOption[] options, ParseResult line, RunSettings settings, IInputs inputs)
    {
        foreach (var setting in SettingTable.InReadingOrder)
        {
            if (Array.Find(options, option => option.Setting == setting)?.Text(line) is { } text)
            {
                settings = setting.Set(settings, new SettingText(setting.Option, text, inputs));
            }
        }

        return settings;
    }

    /// <summary>Its value, or null if it is not given.</summary>
    public string? Text(ParseResult line) =>
        Option switch
        {
            Switch flag => flag.IsOn(line) ? "true" : null,
            _ => ((TextOption)Option).Text(line),
        };
}
