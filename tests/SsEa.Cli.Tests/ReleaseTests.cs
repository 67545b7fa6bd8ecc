using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using CsvHelper;
using SsEa.Cli.Commands;

namespace SsEa.Cli.Tests;

/// <summary>
/// Scripts that were written against the release must keep working. Options, fields and columns may be added. None may
/// go, and none may get another value.
/// </summary>
public class ReleaseTests : ToolTest
{
    private static readonly string Release = Path.Combine(AppContext.BaseDirectory, "Fixtures", "release-d47ffde");

    /// <summary>Times, versions and prose. These must exist, but may differ.</summary>
    private static readonly string[] MayDiffer =
    [
        "seconds",
        "computing_seconds",
        "waiting_seconds",
        "messages_sent",
        "bytes_sent",
        "written",
        "program_version",
        "info",
        "summary",
        "meaning",
    ];

    [Fact]
    public void Every_released_option_is_still_there_and_takes_a_value_if_it_did()
    {
        var current = OptionsOf(new SsEaCommand(), "").ToHashSet();

        Assert.All(File.ReadAllLines(Path.Combine(Release, "options.txt")), option => Assert.Contains(option, current));
    }

    [Fact]
    public void The_released_commands_write_every_field_and_column_with_the_values_that_the_release_wrote()
    {
        Scratch.CopyFrom(Path.Combine(Release, "given"));
        foreach (string line in File.ReadLines(Path.Combine(Release, "commands.txt")).Where(line => line[0] != '#'))
        {
            string[] parts = line.Split(' ', 2);
            File.WriteAllLines(Scratch[parts[0]], Run(parts[1]).Output);
        }

        string written = Path.Combine(Release, "written");
        string[] files = Directory.GetFiles(written, "*", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        Assert.All(files, file => AssertFileKept(file, Scratch[Path.GetRelativePath(written, file)]));
    }

    private static IEnumerable<string> OptionsOf(Command command, string path) =>
        command
            .Options.SelectMany(
                option => option.Aliases.Append(option.Name),
                (option, name) => $"{path} {name}{(option.Arity.MaximumNumberOfValues > 0 ? " VALUE" : "")}"
            )
            .Concat(command.Subcommands.SelectMany(inner => OptionsOf(inner, $"{path} {inner.Name}".TrimStart())));

    private static void AssertFileKept(string released, string current)
    {
        switch (Path.GetExtension(released))
        {
            case ".csv":
                AssertTableKept(RowsOf(released), RowsOf(current));
                break;
            case ".json":
                AssertJsonKept(JsonNode.Parse(File.ReadAllText(released)), JsonNode.Parse(File.ReadAllText(current)));
                break;
            case ".jsonl":
                AssertJsonKept(LinesOf(released), LinesOf(current));
                break;
            default:
                Assert.Equal(File.ReadAllLines(released), File.ReadAllLines(current));
                break;
        }
    }

    /// <summary>New columns come last, so that a script may also take a column by its number.</summary>
    private static void AssertTableKept(string[][] released, string[][] current)
    {
        string[] header = released[0];
        string[] Compared(string[] row) =>
            [.. row.Take(header.Length).Where((_, column) => !MayDiffer.Contains(header[column]))];

        Assert.Equal(header, current[0].Take(header.Length));
        Assert.Equal(released.Select(Compared), current.Select(Compared));
    }

    private static void AssertJsonKept(JsonNode? released, JsonNode? current)
    {
        switch (released)
        {
            case JsonObject fields:
                foreach (var (name, value) in fields)
                {
                    Assert.True(current!.AsObject().ContainsKey(name), $"{fields.GetPath()}.{name} is gone.");
                    if (!MayDiffer.Contains(name))
                    {
                        AssertJsonKept(value, current[name]);
                    }
                }

                break;
            case JsonArray { Count: > 0 } catalog when NameOf(catalog[0]) is not null:
                Assert.All(catalog, entry =>
                    AssertJsonKept(entry, current!.AsArray().Single(each => NameOf(each) == NameOf(entry)))
                );
                break;
            case JsonArray items:
                Assert.Equal(items.Count, current!.AsArray().Count);
                Assert.All(items, (item, index) => AssertJsonKept(item, current[index]));
                break;
            default:
                Assert.Equal(
                    $"{released?.GetPath()} = {released?.ToJsonString()}",
                    $"{released?.GetPath()} = {current?.ToJsonString()}"
                );
                break;
        }
    }

    /// <summary>The lists of <c>ssea list</c> may grow, so their entries are found by name.</summary>
    private static string? NameOf(JsonNode? entry) =>
        entry is JsonObject fields ? (fields["name"] ?? fields["key"])?.ToString() : null;

    private static JsonArray LinesOf(string path) => [.. File.ReadLines(path).Select(line => JsonNode.Parse(line))];

    private static string[][] RowsOf(string path)
    {
        using var parser = new CsvParser(new StreamReader(path), CultureInfo.InvariantCulture);
        var rows = new List<string[]>();
        while (parser.Read())
        {
            rows.Add(parser.Record!);
        }

        return [.. rows];
    }
}
