using System.Text.RegularExpressions;

namespace SsEa.Files.Networks;

/// <summary>Recognises files that no reader is for. Several would otherwise read as edge lists, wrongly.</summary>
internal static partial class OtherFormats
{
    private const string Convert = "Convert it to an edge list, GraphML or another format that --graph-format lists";

    private const string Fetch = "Fetch the graph's file itself";

    /// <summary>It keeps the names, which gv2gml would replace by numbers. An isolated node becomes a loop.</summary>
    private const string DotToTable =
        """BEGIN{print("source\ttarget")} N[degree==0]{print(name,"\t",name)} """
        + """E{print(tail.name,"\t",head.name)}""";

    private static readonly Other[] Known =
    [
        new("TGF", [".tgf"], head => EndOfTgfNodes(head) > 0, head => TgfAdvice(EndOfTgfNodes(head))),
        new("LGL", [".lgl"], IsLgl, _ =>
            ByPython("igraph", "igraph.Graph.Read_Lgl(sys.argv[1]).write_ncol('out.txt')")
        ),
        new(
            "Graphviz DOT",
            [],
            head => Dot().IsMatch(head.Text),
            _ => $"With Graphviz, `gvpr '{DotToTable}' FILE > out.tsv` converts it"
        ),
        new("sparse6", [".s6"], head => AreAll(head, Sparse6()), _ => ByNetworkx("sparse6")),
        new("graph6", [".g6"], IsGraph6, _ => ByNetworkx("graph6")),
        new("digraph6", [".d6"], head => head.First.StartsWith(">>digraph6<<", StringComparison.Ordinal), _ => Convert),
        new(
            "a multiline adjacency list",
            [],
            head => head.Rows is [{ Words.Length: 2 }, var second, ..] && NameAndData().IsMatch(second.Text),
            _ => ByNetworkx("multiline_adjlist")
        ),
        new("PACE's lists of arcs", [], IsPaceLists, _ =>
            "With awk, `awk '!/^%/ && n++ {print n-1, $0}' FILE > out.adjlist` converts it"
        ),
        new("a web page", [], head => WebPage().IsMatch(head.First), _ => Fetch),
        new(
            "a pointer to a file in Git LFS",
            [],
            head => head.First.StartsWith("version https://git-lfs", StringComparison.Ordinal),
            _ => Fetch
        ),
        new("Cytoscape's SIF", [".sif"], _ => false, _ => "If each row has one target, give --graph-columns 1,3"),
        new("a hypergraph", [".hgr"], _ => false, _ => Convert),
    ];

    public static void Refuse(GraphInput input)
    {
        var head = input.Head;
        int line = head.Rows.Count > 0 ? head.Rows[0].Number : 1;

        // Whoever says which lines or columns to take knows what the file is.
        bool isVouchedFor = input.Reading.Skip > 0 || input.Reading.Columns is not null;
        string extension = isVouchedFor ? "" : GraphFormat.ExtensionOf(input.File.Name);
        if (
            (
                Array.Find(Known, other => other.Recognises(head))
                ?? Array.Find(Known, other => other.Extensions.Contains(extension))
            ) is
            { } known
        )
        {
            throw input.File.Refusal($"this looks like {known.Name}, which cannot be read. {known.Advice(head)}", line);
        }

        if (FirstRow().Match(head.First) is { Success: true } match)
        {
            string format = match.Groups.Values.Last(group => group.Success).Name.Replace('_', ' ');
            throw input.File.Refusal($"this looks like {format}, which cannot be read. {Convert}", line);
        }
    }

    /// <param name="mark">The line of the # between the nodes and the edges, or 0 if it is not known.</param>
    public static string TgfAdvice(int mark) =>
        "Its edges follow the line with only #. To read those without the labels and any isolated nodes, "
        + (mark > 0 ? $"give --graph-skip {mark} --graph-columns 1,2" : "skip the lines up to it with --graph-skip");

    private static string ByPython(string module, string code) =>
        $"With {module}, `python3 -c \"import sys, {module}; {code}\" FILE` converts it";

    private static string ByNetworkx(string format) =>
        ByPython("networkx", $"networkx.write_gml(networkx.read_{format}(sys.argv[1]), 'out.gml')");

    private static bool AreAll(FileHead head, Regex row) =>
        head.Rows.Count > 0 && head.Rows.TrueForAll(each => row.IsMatch(each.Text));

    /// <summary>
    /// The line of a lone #, if the lines above it declare the nodes that those below it join. Else 0.
    /// </summary>
    private static int EndOfTgfNodes(FileHead head)
    {
        if (
            head.Preamble.Any(line => line.Text.Trim() != "")
            || LoneMark().Match(head.Text) is not { Success: true } mark
        )
        {
            return 0;
        }

        string[] above = head.Text[..mark.Index].ReplaceLineEndings("\n").Split('\n');
        string[] below = head.Text[(mark.Index + mark.Length)..].ReplaceLineEndings("\n").Split('\n');
        static string[][] WordsOf(string[] lines) =>
            [.. lines.Select(line => new FileHead.Line(0, line).Words).Where(words => words is not [])];
        var nodes = WordsOf(above);
        var edges = WordsOf(head.Text.Length < FileLimits.Head ? below : below[..^1]);
        var ids = nodes.Select(words => words[0]).ToHashSet();
        bool areLabelsIds = nodes.Any(words => words is [var id, var label, ..] && label != id && ids.Contains(label));
        bool isTgf =
            ids.Count == nodes.Length
            && !areLabelsIds
            && edges is not []
            && edges.All(words => words is [var from, var to, ..] && ids.IsSupersetOf([from, to]));
        return isTgf ? head.Skipped + above.Length : 0;
    }

    /// <summary>"# name" opens a node's neighbours, each on a line of its own with perhaps a weight.</summary>
    private static bool IsLgl(FileHead head)
    {
        var sections = new List<(string Node, List<string[]> Rows)>();
        foreach (string[] words in head.Lines.Select(line => line.Words).Where(words => words is not []))
        {
            if (words is ["#", var node])
            {
                sections.Add((node, []));
            }
            else if (
                sections is []
                || words is not ([[not '#', ..]] or [[not '#', ..], [>= '0' and <= '9' or '-' or '.', ..]])
            )
            {
                return false;
            }
            else
            {
                sections[^1].Rows.Add(words);
            }
        }

        string[][] rows = [.. sections.SelectMany(section => section.Rows)];
        bool areListsOfOthers = sections.TrueForAll(each =>
            each.Rows.Select(row => row[0]).Append(each.Node).Distinct().Count() == each.Rows.Count + 1
        );
        bool doNodesRecur = sections.Select(section => section.Node).Intersect(rows.Select(row => row[0])).Any();
        bool isNoPair = rows.Any(row =>
            row is [_, var weight] ? weight.Contains('.') : row[0].AsSpan().IndexOfAny(",;|") < 0
        );
        return areListsOfOthers
            && (doNodesRecur || (isNoPair && (sections.Count > 1 || rows.All(row => row.Length == 1))));
    }

    /// <summary>As METIS, with the header "NODES ARCS 0", but each arc is in only one list.</summary>
    private static bool IsPaceLists(FileHead head)
    {
        if (
            head.Rows is not [{ Words: [var nodes, var arcs, "0"] }, .. var lists]
            || lists.TrueForAll(row => row.Words.Length == 3)
        )
        {
            return false;
        }

        long[] targets = [.. lists.SelectMany(row => row.Words, (_, word) => Words.Whole(word))];
        return targets.All(target => target >= 1 && target <= Words.Whole(nodes))
            && (head.IsWhole ? targets.Length == Words.Whole(arcs) : targets.Length < Words.Whole(arcs));
    }

    /// <summary>
    /// The first character counts the nodes, and so says how long the line must be. A table can have the same
    /// characters.
    /// </summary>
    private static bool IsGraph6(FileHead head) =>
        head.First.StartsWith(">>graph6<<", StringComparison.Ordinal)
        || (
            AreAll(head, Graph6())
            && head.Rows.TrueForAll(row =>
                row.Text[0] - '?' is var nodes
                && (nodes == 63 ? row.Text.Length > 300 : row.Text.Length == 1 + (((nodes * (nodes - 1)) + 11) / 12))
            )
        );

    [GeneratedRegex(@"(?<=[\r\n])#[ \t]*(?=[\r\n])")]
    private static partial Regex LoneMark();

    [GeneratedRegex(
        """\A(?>\s+|/\*.*?\*/|(?://|\#)[^\r\n]*)*(?:strict\s+)?(?:di)?graph\b\s*(?:"[^"]*"|[\w.]+)?\s*\{(?!\s*['}])""",
        RegexOptions.IgnoreCase | RegexOptions.Singleline
    )]
    private static partial Regex Dot();

    [GeneratedRegex("^(?:>>sparse6<<)?:[?-~]+$")]
    private static partial Regex Sparse6();

    [GeneratedRegex(@"^(?:<!doctype\s+html|<html\b)", RegexOptions.IgnoreCase)]
    private static partial Regex WebPage();

    [GeneratedRegex("^[?-~]{2,}$")]
    private static partial Regex Graph6();

    [GeneratedRegex(@"^[^\s,;]+ \{(?:'.*)?\}$")]
    private static partial Regex NameAndData();

    [GeneratedRegex(
        """
            ^(?:
                (?<XML_that_is_neither_GraphML_nor_GEXF> <\?xml | <!-- | <!doctype | <\w+\s+[\w:]+= )
              | (?<JSON_that_is_not_in_the_form_of_nodes_and_links> \[\s*(?:[\[{]|$) )
              | (?<GDF> nodedef> )
              | (?<Tulip> \(tlp\b )
              | (?<LEDA> leda\.graph )
            )
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant
    )]
    private static partial Regex FirstRow();

    /// <param name="Name">What messages call the format.</param>
    /// <param name="Extensions">Those by which it is refused whatever the content.</param>
    /// <param name="Recognises">Whether the content shows it.</param>
    /// <param name="Advice">How to come by the graph.</param>
    private sealed record Other(
        string Name,
        string[] Extensions,
        Func<FileHead, bool> Recognises,
        Func<FileHead, string> Advice
    );
}
