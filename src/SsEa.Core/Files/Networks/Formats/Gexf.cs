using SsEa.Files.Text;

namespace SsEa.Files.Networks.Formats;

/// <summary>
/// GEXF, Gephi's format: a <c>graph</c> with <c>nodes</c> and <c>edges</c>, which nodes may hold too.
/// </summary>
internal sealed class Gexf(TextFile file, XmlFile xml, DeclaredNodes nodes, NetworkBuilder network)
{
    private long _weightless;
    private int _firstWeightless;
    private bool _isNested;
    private long _declared;

    public static GraphFormat Format { get; } =
        new("gexf", "GEXF", Read, Write)
        {
            Extensions = [".gexf"],
            Recognises = head => XmlFile.HasRoot(head, "gexf"),
            MayBe = head => head.First is "" or ['<', ..],
            HoldsAttributes = true,
        };

    private static void Read(GraphInput input)
    {
        var nodes = new DeclaredNodes(input.File, input.Network);
        XmlFile.Read(input.File, "gexf", xml => new Gexf(input.File, xml, nodes, input.Network).ReadRoot());
        nodes.RequireAll();
    }

    private static void Write(GraphOutput output)
    {
        var graph = output.Graph;
        string[] ids = XmlText.Names(output);
        output.Line(XmlText.Declaration);
        output.Line("""<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">""");
        output.Line($"""  <graph mode="static" defaultedgetype="{XmlText.Direction(graph)}">""");
        if (graph.Attributes.Length > 0)
        {
            output.Line("""    <attributes class="node">""");
            foreach (var (index, attribute) in graph.Attributes.Index())
            {
                var title = XmlText.TitleOf(attribute);
                var type = XmlText.TypeOf(attribute);
                output.Line($"""      <attribute id="{index}" title="{title}" type="{type}"/>""");
            }

            output.Line("    </attributes>");
        }

        output.Line($"""    <nodes count="{graph.Nodes}">""");
        for (int node = 0; node < ids.Length; node++)
        {
            string values = string.Concat(
                XmlText
                    .ValuesOf(graph, node)
                    .Select(value => $"""<attvalue for="{value.Index}" value="{value.Text}"/>""")
            );
            string end = values.Length == 0 ? "/>" : $"><attvalues>{values}</attvalues></node>";
            output.Line($"""      <node id="{ids[node]}" label="{ids[node]}"{end}""");
        }

        output.Line($"    </nodes>\n    <edges count=\"{graph.EdgeCount}\">");
        long edge = 0;
        foreach (var ((from, to), weight) in graph.WeightedEdges)
        {
            string end = weight is null ? "/>" : $" weight=\"{weight}\"/>";
            output.Line($"""      <edge id="{edge++}" source="{ids[from]}" target="{ids[to]}"{end}""");
        }

        output.Line("    </edges>\n  </graph>\n</gexf>");
    }

    private void ReadRoot()
    {
        int graphLine = 0;
        foreach (string _ in xml.Children().Where(child => child == "graph"))
        {
            graphLine = OnlyGraph.StartsOn(xml.Line, graphLine, xml.Refusal);
            network.AreArcs = xml["defaultedgetype"] == "directed";
            if (xml["mode"] == "dynamic")
            {
                network.Note("Dropped the times; every node and edge that ever exists is there throughout.");
            }

            ReadLists();
        }

        if (_isNested)
        {
            network.Note("Flattened the nested nodes. The node of each group stays, beside its members.");
        }

        if (_weightless > 0)
        {
            network.Note(
                _weightless < network.ListedEdges
                    ? $"{_weightless} edge(s) state no weight, the first on line {_firstWeightless}. "
                        + "In GEXF that means 1."
                    : throw file.Refusal("no edge has a weight, which --edge-weights needs", _firstWeightless)
            );
        }
    }

    /// <summary>Gephi leaves out each weight of 1, as the format allows.</summary>
    private void ReadEdge()
    {
        double? weight = network.Weights.In(xml["weight"], xml.Line);
        if (xml["weight"] is null && network.Reading.EdgeWeights)
        {
            weight = 1;
            _firstWeightless = _weightless++ == 0 ? xml.Line : _firstWeightless;
        }

        nodes.Join(xml["source"], xml["target"], xml["type"] is { } type ? type == "directed" : null, weight, xml.Line);
    }

    /// <summary>Reads the lists in the graph or in a node, and returns whether there were any.</summary>
    private bool ReadLists()
    {
        bool hasLists = false;
        foreach (string child in xml.Children())
        {
            if (child is "nodes" or "edges")
            {
                ReadList(child);
                hasLists = true;
            }
            else if (child is "node" or "edge")
            {
                throw xml.Refusal($"this {child} is not inside <{child}s>");
            }
        }

        return hasLists;
    }

    private void ReadList(string list)
    {
        long Total() => list == "nodes" ? _declared : network.ListedEdges;

        var line = xml.Line;
        var stated = xml.Count("count");
        var before = Total();
        long own = 0L;
        foreach (string child in xml.Children())
        {
            own++;
            if (child == "node")
            {
                _declared++;
                network.Label(nodes.Declare(xml["id"], xml.Line), xml["label"]);
                _isNested |= xml["pid"] is not null;
                if (ReadLists())
                {
                    _isNested = true;
                }
            }
            else if (child == "edge")
            {
                ReadEdge();
            }
            else
            {
                throw xml.Refusal($"<{list}> may hold only {list}");
            }
        }

        xml.RequireCount(stated, list, own, Total() - before, line);
    }
}
