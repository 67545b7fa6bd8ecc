using SsEa.Settings;
using SsEa.Studies.Plans;
using SsEa.Studies.Tables;

namespace SsEa.Studies.Results;

/// <summary>Writes <c>cases.csv</c>: a row for each case of a study, with its settings.</summary>
internal static class CaseTable
{
    public const string Name = "cases.csv";

    /// <summary>
    /// These come first, and then the swept keys of specs. Any other setting comes last, so columns keep their numbers.
    /// </summary>
    private const string FirstSettings =
        "graph graph-format largest-component problem seed generations stop mutation-rate freeze-mutation plant alpha "
        + "target selection crossover replacement graph-seed exchange-every migration-share message-loss message-delay "
        + "partitions partitioner arrivals trace ancestry checkpoint-every keep-generations keep-optima label";

    public static void Write(string folder, Plan plan)
    {
        var axes = new Axes(plan.Cases);
        int[] runs = plan.RunsOfEachCase();
        Setting[] first = [.. FirstSettings.Split(' ').Select(SettingTable.Named)];
        (string Name, Func<int, object?> Value)[] columns =
        [
            ("case", index => index),
            ("runs", index => runs[index]),
            .. first.Select(OfSetting),
            .. axes.Names.Where(axis => axis.Contains('.', StringComparison.Ordinal)).Select(OfSpecKey),
            .. SettingTable.All.Except(first).Select(OfSetting),
        ];

        var table = new CsvTable(Path.Combine(folder, Name), Array.ConvertAll(columns, column => column.Name));
        table.Create();
        table.Append(
            plan.Cases.Select((_, index) => Array.ConvertAll(columns, column => Cells.Guarded(column.Value(index)))),
            toDisk: false
        );

        (string, Func<int, object?>) OfSetting(Setting setting) =>
            (setting.Field, index =>
                setting.Key == "label" ? axes.LabelOf(index) : setting.InEffect(plan.Cases[index])
            );

        (string, Func<int, object?>) OfSpecKey(string axis) =>
            (axis.Replace('-', '_').Replace('.', '_'), index => axes.ValueOf(index, axis));
    }
}
