using System.Text.Json.Nodes;
using SsEa.Settings;
using SsEa.Specs;

namespace SsEa.Studies.Results;

/// <summary>
/// One case in a manifest: a field for each setting, and one more that names the copy of any file. A setting that it
/// lacks has its default. Reading it opens no file outside the folder, and runs no user's code.
/// </summary>
internal static class StoredCase
{
    private const string Identity = "identity";

    public static JsonObject Write(RunSettings settings, InputCopies copies)
    {
        var json = new JsonObject();
        foreach (var setting in SettingTable.All)
        {
            object? value = setting.InEffect(settings);
            json[setting.Field] = value is null or string ? (string?)value : JsonNode.Parse(Values.Text(value));
        }

        foreach (var setting in SettingTable.All.Where(setting => setting.FileContents is not null))
        {
            json[CopyField(setting)] = setting.FileContents!(settings) is { } contents ? copies.Keep(contents) : null;
        }

        json[Identity] = settings.Identity;
        return json;
    }

    public static RunSettings Read(JsonObject json, InputCopies copies)
    {
        var settings = SettingTable.Default;
        foreach (var setting in SettingTable.InReadingOrder)
        {
            if (json[setting.Field] is { } value)
            {
                var contents = json[CopyField(setting)] is { } name ? copies.Read(name.ToString()) : null;
                settings = setting.Restore(settings, value.ToString(), contents);
            }
        }

        settings.Validate();
        if (settings.Identity == json[Identity]?.ToString())
        {
            return settings;
        }

        var known = SettingTable.All.SelectMany(setting => (string[])[setting.Field, CopyField(setting)]);
        string? unknown = json.Select(field => field.Key).Except([.. known, Identity]).FirstOrDefault();
        throw new InvalidDataException(
            unknown is null
                ? "its settings were edited, and further runs would not match those in the folder"
                : $"its settings were edited, or a newer SsEa wrote them: this one does not know {Spelling.Quote(unknown)}"
        );
    }

    private static string CopyField(Setting setting) => $"{setting.Field}_copy";
}
