using System.CommandLine;
using System.Text.Json.Nodes;
using SsEa.Cli.Options;
using SsEa.Graphs;
using SsEa.Policies;
using SsEa.Problems;
using SsEa.Specs;

namespace SsEa.Cli.Commands;

internal sealed class ListCommand : Command
{
    private readonly CodeOptions _code = new();
    private readonly Switch _json = new("--json", "Print one JSON object.");

    public ListCommand()
        : base("list", "Show the graphs, problems and alpha policies, with their parameters.")
    {
        Array.ForEach<Option>([_code.Plugins, _json], Options.Add);
        SetAction(List);
    }

    private static IEnumerable<Entry> EntriesOf<T>(Catalog<T> catalog) =>
        catalog.Kinds.Select(kind => new Entry(kind.Name, kind.Summary, kind.Parameters));

    private static JsonObject ToJson(Entry entry) =>
        new()
        {
            ["name"] = entry.Name,
            ["summary"] = entry.Summary,
            ["parameters"] = new JsonArray([
                .. entry.Parameters.Select(each => new JsonObject
                {
                    ["key"] = each.Key,
                    ["default"] = each.Default,
                    ["meaning"] = each.Meaning,
                }),
            ]),
        };

    private static IEnumerable<string> ToLines(Entry entry) =>
        [
            $"  {entry.Name, -24} {entry.Summary}",
            .. entry.Parameters.Select(each =>
                $"    {(each.Default is null ? each.Key : $"{each.Key}={each.Default}"), -22}   {each.Meaning}"
            ),
        ];

    private void List(ParseResult line)
    {
        var plugins = _code
            .Read(line)
            .Plugins.Select(plugin => new Entry(plugin.Name, $"The plugin's {plugin.FullName}", plugin.Parameters));
        (string Field, string Heading, IEnumerable<Entry> Entries)[] sections =
        [
            (
                "graphs",
                "Graphs, for --graph NAME:KEY=VALUE,... It also takes a file.",
                EntriesOf(GraphSource.Generators)
            ),
            ("problems", "Problems, for --problem NAME:KEY=VALUE,...", EntriesOf(Problem.Catalog).Concat(plugins)),
            (
                "alpha_policies",
                "Policies, for --alpha NAME:KEY=VALUE,... It also takes a number.",
                EntriesOf(AlphaPolicy.Catalog)
            ),
        ];
        Console.WriteLine(
            _json.IsOn(line)
                ? new JsonObject(
                    sections.Select(each =>
                        KeyValuePair.Create(each.Field, (JsonNode?)new JsonArray([.. each.Entries.Select(ToJson)]))
                    )
                ).ToJsonString()
                : string.Join(
                    Environment.NewLine,
                    sections
                        .SelectMany(
                            IEnumerable<string> (each) =>
                                ["", each.Heading, .. each.Entries.SelectMany(ToLines).Select(Spelling.OneLine)]
                        )
                        .Skip(1)
                )
        );
    }

    private sealed record Entry(string Name, string Summary, Parameter[] Parameters);
}
