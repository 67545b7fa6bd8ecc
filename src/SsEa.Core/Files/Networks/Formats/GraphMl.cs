namespace SsEa.Files.Networks.Formats;

/// <summary>GraphML: a <c>graph</c> of <c>node</c> and <c>edge</c> elements, which may hold further graphs.</summary>
internal sealed class GraphMl(XmlFile xml, DeclaredNodes nodes, NetworkBuilder network)
{
    private readonly HashSet<string> _labelKeys = [];
    private readonly HashSet<string> _drawingKeys = [];
    private long _declared;
    private int _groups;

    public static GraphFormat Format { get; } =
        new("graphml", "GraphML", Read, Write)
        {
            Extensions = [".graphml"],
            Recognises = head => XmlFile.HasRoot(head, "graphml"),
            MayBe = head => head.First is "" or ['<', ..],
            HoldsAttributes = true,
        };

    private static void Read(GraphInput input)
    {
        var nodes = new DeclaredNodes(input.File, input.Network);
        XmlFile.Read(input.File, "graphml", xml => new GraphMl(xml, nodes, input.Network).ReadRoot());
        nodes.RequireAll();
    }

    private static void Write(GraphOutput output)
    {
        var graph = output.Graph;
        string[] ids = XmlText.Names(output);
        output.Line(XmlText.Declaration);
        output.Line("""<graphml xmlns="http://graphml.graphdrawing.org/xmlns">""");
        foreach (var (index, attribute) in graph.Attributes.Index())
        {
            var name = XmlText.TitleOf(attribute);
            var type = XmlText.TypeOf(attribute);
            output.Line($"""  <key id="d{index}" for="node" attr.name="{name}" attr.type="{type}"/>""");
        }

        output.Line($"""  <graph edgedefault="{XmlText.Direction(graph)}">""");
        for (int node = 0; node < ids.Length; node++)
        {
            string data = string.Concat(
                XmlText.ValuesOf(graph, node).Select(value => $"""<data key="d{value.Index}">{value.Text}</data>""")
            );
            output.Line($"""    <node id="{ids[node]}"{(data.Length == 0 ? "/>" : $">{data}</node>")}""");
        }

        output.Edges(ids, "    <edge source=\"", "\" target=\"", "\"/>");
        output.Line("  </graph>\n</graphml>");
    }

    private void ReadRoot()
    {
        int graphLine = 0;
        foreach (string child in xml.Children())
        {
            if (child == "key")
            {
                ReadKey();
            }
            else if (child == "graph")
            {
                graphLine = OnlyGraph.StartsOn(xml.Line, graphLine, xml.Refusal);
                ReadGraph();
            }
            else if (child is "node" or "edge")
            {
                throw xml.Refusal($"this {child} is not directly inside a graph");
            }
        }

        if (_groups > 0)
        {
            network.Note($"Flattened {_groups} nested graph(s). The node of each group stays, beside its members.");
        }
    }

    private void ReadKey()
    {
        string? name = xml["attr.name"]?.ToLowerInvariant();
        network.HasWeights |= name is "weight" or "value" && xml["for"] is null or "edge" or "all";
        if (xml["id"] is { } id && (name is "label" or "name" || xml["yfiles.type"] == "nodegraphics"))
        {
            (name is null ? _drawingKeys : _labelKeys).Add(id);
        }
    }

    private void ReadGraph()
    {
        var line = xml.Line;
        var statedNodes = xml.Count("parse.nodes");
        var statedEdges = xml.Count("parse.edges");
        var nodesBefore = _declared;
        var edgesBefore = network.ListedEdges;
        long ownNodes = 0L;
        long ownEdges = 0L;
        bool isDirected = xml["edgedefault"] == "directed";
        foreach (string child in xml.Children())
        {
            switch (child)
            {
                case "node":
                    ownNodes = ownNodes + 1;
                    _declared = _declared + 1;
                    ReadContent(nodes.Declare(xml["id"], xml.Line));
                    break;
                case "edge":
                    ownEdges++;
                    network.IsDirected |= xml["directed"] is { } own ? own is "true" or "1" : isDirected;
                    nodes.Join(xml["source"], xml["target"], xml.Line);
                    ReadContent(node: null);
                    break;
                case "hyperedge":
                    throw xml.Refusal("a hyperedge has no one meaning as edges. Replace it by those that you mean");
                default:
                    ReadOther(child);
                    break;
            }
        }

        xml.RequireCount(statedNodes, "nodes", ownNodes, _declared - nodesBefore, line);
        xml.RequireCount(statedEdges, "edges", ownEdges, network.ListedEdges - edgesBefore, line);
    }

    private void ReadContent(int? node)
    {
        foreach (string child in xml.Children())
        {
            if (child == "data" && node is not null && xml["key"] is { } key)
            {
                bool isDrawing = _drawingKeys.Contains(key);
                network.Label(
                    node.Value,
                    isDrawing || _labelKeys.Contains(key) ? xml.Text(isDrawing ? "NodeLabel" : null) : null
                );
            }
            else
            {
                ReadOther(child);
            }
        }
    }

    private void ReadOther(string child)
    {
        switch (child)
        {
            case "graph":
                _groups++;
                ReadGraph();
                break;
            case "locator" or "include":
                throw xml.Refusal("part of the graph is in another file, which is never fetched. Put it in this one");
            case "node" or "edge" or "hyperedge" or "nodes" or "edges":
                throw xml.Refusal($"<{child}> does not belong here. Nodes and edges go directly inside a graph");
        }
    }
}
