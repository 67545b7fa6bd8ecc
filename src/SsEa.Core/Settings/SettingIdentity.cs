using System.Text;
using SsEa.Specs;

namespace SsEa.Settings;

/// <summary>
/// Settings as text that is equal exactly if they give the same runs. Studies tell cases apart by it and derive their
/// seeds from it, as <c>docs/randomness.md</c> specifies. Defaults are left out, so a new setting changes no old text.
/// </summary>
internal static class SettingIdentity
{
    /// <summary>
    /// Stored seeds depend on this order, so it is fixed here. All other keys follow in alphabetical order.
    /// </summary>
    private const string FirstKeys =
        "graph problem seed graph-seed generations stop mutation-rate freeze-mutation plant alpha target selection "
        + "crossover replacement exchange-every migration-share message-loss message-delay partitions partitioner";

    /// <summary>The graph, the problem and the seed.</summary>
    private const int AlwaysWritten = 3;

    private static readonly Setting[] Written =
    [
        .. FirstKeys
            .Split(' ')
            .Select(SettingTable.Named)
            .Union(SettingTable.WithRole(SettingRole.Result).OrderBy(setting => setting.Key, StringComparer.Ordinal)),
    ];

    public static string Of(RunSettings settings) => Write(Written, settings).TrimStart();

    /// <summary>The part after the seed. Each setting in it has a space before it.</summary>
    public static string NonDefaultsOf(RunSettings settings) => Write(Written.Skip(AlwaysWritten), settings);

    private static string Write(IEnumerable<Setting> some, RunSettings settings)
    {
        var defaults = new RunSettings(settings.Graph, settings.Problem);
        var text = new StringBuilder();
        foreach (var setting in some)
        {
            object? value = (setting.Identity ?? setting.InEffect)(settings);
            if (value is double number)
            {
                // A program can give -0, which is read back from a manifest as 0.
                value = number + 0.0;
            }

            bool isLeftOut = setting.Identity is null ? Equals(value, setting.InEffect(defaults)) : value is null;
            if (!isLeftOut)
            {
                text.Append(value is true ? $" {setting.Key}" : $" {setting.Key}={Values.Text(value)}");
            }
        }

        return text.ToString();
    }
}
