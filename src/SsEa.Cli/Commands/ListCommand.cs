using System.CommandLine;
using System.Text.Json.Nodes;
using SsEa.Cli.Options;
using SsEa.Graphs;
using SsEa.Operators;
using SsEa.OwnCode;
using SsEa.Policies;
using SsEa.Problems;
using SsEa.Specs;

namespace SsEa.Cli.Commands;

internal sealed class ListCommand : Command
{
    private readonly CodeOptions _code = new();
    private readonly Switch _json = new("--json", "Print one JSON object.");

    public ListCommand()
        : base("list", "Show the graphs, problems, operators and alpha policies, with their parameters.")
    {
        Array.ForEach<Option>([_code.Plugins, _json], Options.Add);
        SetAction(List);
    }

    private static JsonObject ToJson(Kind entry) =>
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

    private static IEnumerable<string> ToLines(Kind entry) =>
        [
            $"  {entry.Name, -24} {entry.Summary}",
            .. entry.Parameters.Select(each =>
                $"    {(each.Default is null ? each.Key : $"{each.Key}={each.Default}"), -22}   {each.Meaning}"
            ),
        ];

    private void List(ParseResult line)
    {
        var code = _code.Read(line);
        IEnumerable<Kind> KindsOf(Catalog catalog) =>
            catalog.Kinds.Concat(
                code.PluginsIn(catalog)
                    .Select(plugin => new Kind(
                        plugin.Name,
                        $"The plugin's {plugin.FullName}",
                        PluginOperator.ParametersOf(plugin, catalog)
                    ))
            );
        (string Field, string Heading, IEnumerable<Kind> Entries)[] sections =
        [
            ("graphs", "Graphs, for --graph NAME:KEY=VALUE,... It also takes a file.", GraphSource.Generators.Kinds),
            ("problems", "Problems, for --problem NAME:KEY=VALUE,...", KindsOf(Problem.Catalog)),
            (
                "alpha_policies",
                "Policies, for --alpha NAME:KEY=VALUE,... It also takes a number.",
                AlphaPolicy.Catalog.Kinds
            ),
            .. OperatorCatalogs.All.Select(catalog =>
                (
                    $"{catalog.Noun.Replace('-', '_')}s",
                    $"Operators, for --{catalog.Noun} NAME:KEY=VALUE,...",
                    KindsOf(catalog)
                )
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
}
