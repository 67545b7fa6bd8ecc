using SsEa.Files.Text;
using SsEa.OwnCode;
using SsEa.Settings;
using SsEa.Specs;
using static SsEa.Studies.Plans.TomlNode;

namespace SsEa.Studies.Plans;

/// <summary>
/// Reads a study from TOML: every combination of its values, for each explicit case. <c>docs/studies.md</c> has the
/// rules.
/// </summary>
internal sealed class StudyFile
{
    public const int MostCases = 100_000;

    private const int Version = 1;
    private const string Runs = "runs";

    private static readonly string[] CaseLevelKeys = [.. SettingTable.Keys, Runs];

    private readonly UserInputs _inputs;
    private readonly List<(RunSettings Case, int Runs)> _cases = [];

    private StudyFile(UserInputs inputs) => _inputs = inputs;

    public static Study Read(string path, UserCode? code = null) => Parse(path, TextFile.ReadAll(path), code);

    /// <param name="path">The file's name for messages. The files that it names are looked for beside it.</param>
    /// <param name="text">Its contents.</param>
    /// <param name="code">The plugins whose classes it may name.</param>
    public static Study Parse(string path, string text, UserCode? code = null)
    {
        var top = TomlNode.Parse(path, text);
        if (top.Entries.Count == 0)
        {
            throw new InputException(
                $"{Spelling.Quote(path)} is empty. A study needs some settings, such as: alpha = [-1, 0, 1]"
            );
        }

        if (top.ScalarAt("version") is { } version && version.Text != $"{Version}")
        {
            throw version.Refusal(
                $"this SsEa reads study files of version {Version}, not {Spelling.Quote(version.Text)}"
            );
        }

        top.RequireOnly([.. CaseLevelKeys, "title", "version", "case"]);
        var reader = new StudyFile(new UserInputs(Path.GetDirectoryName(path) ?? "", code));
        foreach (var each in ExplicitCases(top))
        {
            each.RequireOnly(CaseLevelKeys);
            var entries = top.Entries.Where(entry => !each.Entries.ContainsKey(entry.Key)).Concat(each.Entries);
            reader.AddGrid(
                each,
                [
                    .. entries
                        .Select(entry => (Key: entry.Key.ToLowerInvariant(), entry.Value))
                        .Where(entry => CaseLevelKeys.Contains(entry.Key)),
                ]
            );
        }

        var couplings = reader._cases.Select(each => each.Case.Coupling).OfType<Coupling>().ToList();
        if (couplings.Exists(each => each.Topology is not null) && !couplings.Exists(each => each.Migrates))
        {
            throw new InputException(
                $"{Spelling.Quote(path)} has a migration-topology, but no case has migrants. "
                    + "Add, say, migration = \"best\"."
            );
        }

        var study = Study.Of(top.ScalarAt("title")?.Text ?? Path.GetFileNameWithoutExtension(path), reader._cases);
        return study.Runs <= Limits.Runs
            ? study
            : throw new InputException(
                $"{Spelling.Quote(path)} has {study.Runs} runs, and at most {Limits.Runs} are allowed."
            );
    }

    private static IEnumerable<Table> ExplicitCases(Table top) =>
        top.Entries.GetValueOrDefault("case") switch
        {
            null => [new Table(top.File, top.Line)],
            List { Items: [_, ..] items } when items.TrueForAll(item => item is Table) => items.Cast<Table>(),
            var other => throw other.Refusal("each explicit case must start with [[case]]"),
        };

    /// <summary>All the values that a node stands for.</summary>
    private Scalar[] ValuesOf(string key, TomlNode node) =>
        node switch
        {
            Scalar scalar => [scalar],
            List { Items: [] } => throw node.Refusal($"the list of {key} is empty"),
            List list => [.. list.Items.SelectMany(item => ValuesOf(key, item))],
            Table range when Ranges.IsOne(range) =>
            [
                .. Ranges.ValuesOf(range).Select(text => new Scalar(node.File, node.Line, text)),
            ],
            Table spec when SettingTable.All.FirstOrDefault(each => each.Key == key)?.Catalog is { } catalog => SpecsOf(
                key,
                catalog,
                spec
            ),
            _ => throw node.Refusal(
                $"{key} must be a value, a list, or a range such as {{ from = 1, to = 5, step = 1 }}"
            ),
        };

    /// <summary>A spec written as a table, whose keys can be lists and ranges themselves.</summary>
    private Scalar[] SpecsOf(string key, Catalog catalog, Table spec)
    {
        var name = spec.ScalarAt("name") ?? throw spec.Refusal($"a table for {key} needs a name");
        var keys = name.Reading(() => _inputs.Code.ParametersOf(catalog, name.Text));
        spec.RequireOnly([
            "name",
            .. keys.Select(parameter => parameter.Key),
            .. spec.Entries.Keys.Where(each => key == "alpha" && each.All(char.IsAsciiDigit)),
        ]);
        var parameters = spec.Entries.Where(entry => !ReferenceEquals(entry.Value, name)).ToList();
        return
        [
            .. Combinations(spec, [.. parameters.Select(entry => ValuesOf($"{key}.{entry.Key}", entry.Value))])
                .Select(values => new Scalar(
                    spec.File,
                    spec.Line,
                    SpecText.Write(name.Text, parameters.Zip(values, (entry, value) => (entry.Key, value.Text)))
                )),
        ];
    }

    /// <summary>One value from each list, in every way, with the last list changing fastest.</summary>
    private static IEnumerable<Scalar[]> Combinations(TomlNode place, Scalar[][] lists)
    {
        double count = lists.Aggregate(1.0, (product, list) => product * list.Length);
        if (count > MostCases)
        {
            throw place.Refusal($"that makes {count} cases, and at most {MostCases} are allowed");
        }

        IEnumerable<Scalar[]> combinations = [Array.Empty<Scalar>()];
        foreach (var list in lists)
        {
            combinations = combinations.SelectMany(_ => list, Scalar[] (chosen, value) => [.. chosen, value]);
        }

        return combinations;
    }

    /// <summary>
    /// Values that only clash with each other are blamed on a key that the error names, or else on the graph, which
    /// most such clashes involve. Keys of one word are too common in sentences to count.
    /// </summary>
    private static void Validate(RunSettings each, Dictionary<string, Scalar> chosen, Table place)
    {
        try
        {
            each.Validate();
        }
        catch (InputException error)
        {
            string message = error.Message.Replace(' ', '-');
            var named = chosen
                .Keys.Where(key => key.Contains('-') && message.Contains(key, StringComparison.Ordinal))
                .MinBy(key => message.IndexOf(key, StringComparison.Ordinal));
            var blamed = chosen.GetValueOrDefault(named ?? "graph") ?? (TomlNode)place;
            blamed.Reading<bool>(() => throw error);
        }
    }

    private void AddGrid(Table place, (string Key, TomlNode Node)[] entries)
    {
        foreach (var values in Combinations(place, Array.ConvertAll(entries, entry => ValuesOf(entry.Key, entry.Node))))
        {
            var chosen = entries.Zip(values).ToDictionary(entry => entry.First.Key, entry => entry.Second);
            int runs = chosen.GetValueOrDefault(Runs) is { } count
                ? count.Reading(() => (int)Values.Integer(Runs, count.Text, 1, Limits.Runs))
                : 1;
            var each = SettingTable.Default;
            foreach (var setting in SettingTable.InReadingOrder)
            {
                if (chosen.GetValueOrDefault(setting.Key) is { } value)
                {
                    each = value.Reading(() => setting.Set(each, new SettingText(setting.Key, value.Text, _inputs)));
                }
            }

            Validate(each, chosen, place);
            if (_cases.Count == MostCases)
            {
                throw place.Refusal($"at most {MostCases} cases are allowed");
            }

            _cases.Add((each, runs));
        }
    }
}
