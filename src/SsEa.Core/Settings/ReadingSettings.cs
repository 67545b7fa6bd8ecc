using SsEa.Files.Networks;
using SsEa.Graphs;
using SsEa.Specs;

namespace SsEa.Settings;

/// <summary>The rows of the <see cref="SettingTable"/> that say how a graph file is read.</summary>
internal static class ReadingSettings
{
    public static IReadOnlyList<Setting> Rows { get; } =
    [
        Row(
            "graph-format",
            "NAME",
            $"The graph file's format: {Spelling.List(NetworkFile.FormatNames)}.",
            r => r.Format,
            (r, v) => r with { Format = NetworkFile.FormatNamed(v.Name, v.Text) }
        ) with
        {
            DefaultText = "detected",
        },
        Row(
            "graph-member",
            "NAME",
            "Which file of an archive, sheet of a workbook or matrix of a DL file is the graph.",
            r => r.Member,
            (r, v) => r with { Member = v.Text }
        ),
        Row(
            "graph-columns",
            "A,B[,WEIGHT]",
            "The table's columns of nodes and of weights, by name or by number from 1.",
            r => r.Columns,
            (r, v) => r with { Columns = NetworkFile.ColumnsNamed(v.Name, v.Text) }
        ) with
        {
            DefaultText = "detected",
        },
        Row(
            "graph-skip",
            "N",
            "Pass over the graph file's first N lines. 0 makes a doubtful first row an edge.",
            r => r.Skip,
            (r, v) => r with { Skip = v.Integer(0, int.MaxValue) }
        ),
        Row(
            "bipartite",
            null,
            "Let each of the table's two columns have its own nodes.",
            r => r.Bipartite,
            (r, v) => r with { Bipartite = v.Flag }
        ),
        Row(
            "directed",
            null,
            "Keep the graph file's directions: genomes flow along the arrows.",
            r => r.Directed,
            (r, v) => r with { Directed = v.Flag }
        ),
        Row(
            "edge-weights",
            null,
            "Start from the graph file's weights, instead of 1.",
            r => r.EdgeWeights,
            (r, v) => r with { EdgeWeights = v.Flag }
        ),
        Row(
            "largest-component",
            null,
            "Keep only the graph file's largest component.",
            r => r.LargestComponent,
            (r, v) => r with { LargestComponent = v.Flag }
        ),
    ];

    private static Setting Row(
        string key,
        string? placeholder,
        string help,
        Func<GraphReading, object?> get,
        Func<GraphReading, SettingText, GraphReading> set
    ) =>
        new(key, placeholder, help, s => get(s.Reading), (s, v) => s with { Reading = set(s.Reading, v) })
        {
            Role = SettingRole.Reading,
            InEffect = s => get(s.ReadingInEffect),
        };
}
