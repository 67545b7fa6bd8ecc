using SsEa.Settings;
using SsEa.Specs;
using SsEa.Topologies;

namespace SsEa.Actors.Wire;

/// <summary>
/// The binary form of a run's settings: each row of the <see cref="SettingTable"/> as text, with what was read from any
/// file that it names. So a message can make a worker neither load code nor open a file.
/// </summary>
internal static class SettingsCodec
{
    private enum Contents
    {
        None,
        Network,
        Numbers,
    }

    private static IEnumerable<Setting> AllButTheGraph =>
        SettingTable.InReadingOrder.Where(setting => setting.Key != "graph");

    public static BinaryWriter Put(this BinaryWriter w, RunSettings settings) =>
        w.Put(settings, SettingTable.InReadingOrder);

    public static RunSettings Settings(this BinaryReader r) =>
        r.Settings(SettingTable.Default, SettingTable.InReadingOrder);

    /// <summary>The settings of a partition, which have only the size and kind of the graph.</summary>
    public static BinaryWriter Put(this BinaryWriter w, ResolvedSettings run) =>
        w.Int(run.Nodes)
            .Flag(run.Settings.Graph.IsDirected)
            .Flag(run.Settings.Graph.HasWeights)
            .Put(run.ForPartitions().Settings, AllButTheGraph)
            .Int(run.Run);

    public static ResolvedSettings ResolvedSettings(this BinaryReader r) =>
        new(
            r.Settings(
                SettingTable.Default with
                {
                    Graph = new GraphOutline(r.Int(), r.Flag(), r.Flag()),
                },
                AllButTheGraph
            ),
            r.Int()
        );

    private static BinaryWriter Put(this BinaryWriter w, RunSettings settings, IEnumerable<Setting> rows)
    {
        foreach (var setting in rows)
        {
            w.Maybe(setting.Get(settings), (w, value) =>
                w.Text(Values.Text(value)).Put(setting.FileContents?.Invoke(settings))
            );
        }

        return w;
    }

    private static RunSettings Settings(this BinaryReader r, RunSettings defaults, IEnumerable<Setting> rows) =>
        rows.Aggregate(defaults, (read, setting) =>
            r.Flag() ? setting.Restore(read, r.Text(), r.FileContents()) : read
        );

    private static BinaryWriter Put(this BinaryWriter w, IFileContents? contents) =>
        contents switch
        {
            null => w.Int((int)Contents.None),
            Network network => w.Int((int)Contents.Network).Put(network, StoredCodec.NewestNetwork),
            _ => StoredCodec.Put(w.Int((int)Contents.Numbers), (Attachment)contents),
        };

    private static IFileContents? FileContents(this BinaryReader r) =>
        (Contents)r.Int() switch
        {
            Contents.None => null,
            Contents.Network => r.Network(StoredCodec.NewestNetwork),
            Contents.Numbers => r.Attachment(),
            _ => throw new InvalidDataException("A setting brings contents of an unknown kind."),
        };
}
