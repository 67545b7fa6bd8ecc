using SsEa.Operators;
using SsEa.Partitioning;
using SsEa.Specs;

namespace SsEa.Settings;

/// <summary>The rows of the <see cref="SettingTable"/> that make the partitions islands, whichever is given.</summary>
internal static class CouplingSettings
{
    private const string Never = "never";
    private const string NoLimit = "none";

    public static IReadOnlyList<Setting> Rows { get; } =
    [
        Row(
            "exchange-every",
            "K|never",
            "Make the partitions islands that swap boundaries or migrants only every K generations.",
            c => c.ExchangeEvery ?? (object)Never,
            (c, v) => c with { ExchangeEvery = v.IntegerOr(Never, 1, Limits.Generations) }
        ) with
        {
            Noun = "The generations between exchanges",
        },
        Row(
            "migration-share",
            "X",
            "The share of boundary genomes that each message holds.",
            c => c.MigrationShare,
            (c, v) => c with { MigrationShare = v.Share }
        ),
        Row(
            "message-loss",
            "X",
            "The share of messages between islands that are lost.",
            c => c.MessageLoss,
            (c, v) => c with { MessageLoss = v.Share }
        ),
        Row(
            "message-delay",
            "D",
            "The generations by which messages between islands are late.",
            c => c.MessageDelay,
            (c, v) => c with { MessageDelay = v.Integer(0, Limits.Generations) }
        ),
        Row(
            "migration",
            "SPEC",
            "Remove the edges between islands, and send individuals instead: "
                + $"{Spelling.List(OperatorCatalogs.Migrations.Names)}.",
            c => c.MigrationSpec,
            (c, v) => c with { MigrationSpec = v.Inputs.OperatorOf(OperatorCatalogs.Migrations, v.Text) }
        ) with
        {
            Catalog = OperatorCatalogs.Migrations,
        },
        Row(
            "migration-topology",
            "NAME|FILE",
            $"Where migrants go: {Spelling.List([.. MigrationTopology.Names, "a graph file"])}.",
            c => c.Topology?.ToString(),
            (c, v) => c with { Topology = v.Inputs.TopologyOf(v.Text) }
        ) with
        {
            DefaultText = MigrationTopology.Ring.ToString(),
            InEffect = s => s.Coupling?.TopologyInEffect?.ToString(),
            Identity = s =>
                s.Coupling?.TopologyInEffect is { } topology && topology != MigrationTopology.Ring
                    ? topology.Identity
                    : null,
            FileContents = s => s.Coupling?.Topology?.File,
        },
        Row(
            "island-speeds",
            "S,S,...",
            "The share of the generations in which each island breeds. The list repeats over the islands.",
            c => c.Speeds.ToString(),
            (c, v) => c with { Speeds = IslandSpeeds.Parse(v.Name, v.Text) }
        ),
        Row(
            "max-lag",
            "L|none",
            "Let islands run without a barrier, and take in no message more than L generations late. "
                + "Above 0, runs depend on timing.",
            LagOf,
            (c, v) => c with { MaxLag = v.IntegerOr(NoLimit, 0, Limits.Generations) ?? Coupling.AnyLag }
        ) with
        {
            DefaultText = "a barrier",
            Identity = s => s.IsBarrierFree ? LagOf(s.Coupling!) : null,
        },
    ];

    /// <summary>Lets a row take a list of values too, which repeats over the islands.</summary>
    public static Setting OverIslands(this Setting row)
    {
        return row with
        {
            Placeholder = $"{row.Placeholder},...",
            Get = s => ListIn(s) ?? row.Get(s),
            InEffect = s => ListIn(s) ?? row.InEffect(s),
            Set = SetEach,
        };

        string? ListIn(RunSettings settings) => settings.Lists[row.Key] is { } values ? string.Join(',', values) : null;

        RunSettings SetEach(RunSettings settings, SettingText list)
        {
            string[] given = row.Catalog is null
                ? IslandLists.NumbersIn(list.Name, list.Text)
                : SpecText.SpecsIn(list.Text);
            var islands = Array.ConvertAll(given, text => row.Set(settings, list with { Text = text }));
            string[] values = IslandLists.Shortest(Array.ConvertAll(islands, island => Values.Text(row.Get(island))));
            var first =
                given.Length == 1 ? islands[0] : islands[0] with { Coupling = settings.Coupling ?? Coupling.Lockstep };
            return values.Length == 1 ? first : first with { Lists = first.Lists.With(row.Key, values) };
        }
    }

    private static object? LagOf(Coupling coupling) => coupling.MaxLag == Coupling.AnyLag ? NoLimit : coupling.MaxLag;

    private static Setting Row(
        string key,
        string placeholder,
        string help,
        Func<Coupling, object?> get,
        Func<Coupling, SettingText, Coupling> set
    ) =>
        new(
            key,
            placeholder,
            help,
            s => s.Coupling is null ? null : get(s.Coupling),
            (s, v) => s with { Coupling = set(s.Coupling ?? Coupling.Lockstep, v) }
        )
        {
            DefaultText = Values.Text(get(Coupling.Lockstep)),
            InEffect = s => s.Coupling is null ? null : get(s.Coupling.InEffect),
            Identity = s =>
                s.Coupling is null || Equals(get(s.Coupling.InEffect), get(Coupling.Lockstep)) ? null : get(s.Coupling),
        };
}
