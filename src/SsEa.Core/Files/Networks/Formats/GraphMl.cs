namespace SsEa.Files.Networks.Formats;

/// <summary>GraphML: a <c>graph</c> of <c>node</c> and <c>edge</c> elements, which may hold further graphs.</summary>
internal sealed class GraphMl(XmlFile xml, DeclaredNodes nodes, NetworkBuilder network)
{
    private readonly HashSet<string> _labelKeys = [];
    private readonly HashSet<string> _drawingKeys = [];

    // networkx has one key for whole weights and one for the others.
    private readonly Dictionary<string, (string Name, string? Default)> _weightKeys = [];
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

        if (graph.Weights is not null)
        {
            output.Line("""  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>""");
        }

        output.Line($"""  <graph edgedefault="{XmlText.Direction(graph)}">""");
        for (int node = 0; node < ids.Length; node++)
        {
            string data = string.Concat(
                XmlText.ValuesOf(graph, node).Select(value => $"""<data key="d{value.Index}">{value.Text}</data>""")
            );
            output.Line($"""    <node id="{ids[node]}"{(data.Length == 0 ? "/>" : $">{data}</node>")}""");
        }

        output.Edges(ids, "    <edge source=\"", "\" target=\"", weight =>
            weight is null ? "\"/>" : $"\"><data key=\"weight\">{weight}</data></edge>"
        );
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

    /// <summary>
    /// The keys of the weights, if those are wanted. A value stands in only where nothing is called weight.
    /// </summary>
    private Dictionary<string, string?> WeightKeys =>
        field ??= _weightKeys
            .Where(key =>
                network.Reading.EdgeWeights
                && (key.Value.Name == "weight" || _weightKeys.Values.All(other => other.Name != "weight"))
            )
            .ToDictionary(key => key.Key, key => key.Value.Default);

    private void ReadKey()
    {
        string? name = xml["attr.name"]?.ToLowerInvariant();
        if (xml["id"] is not { } id)
        {
            return;
        }

        if (name is "label" or "name" || xml["yfiles.type"] == "nodegraphics")
        {
            (name is null ? _drawingKeys : _labelKeys).Add(id);
        }
        else if (name is "weight" or "value" && xml["for"] is null or "edge" or "all")
        {
            network.HasWeights = true;
            _weightKeys[id] = (name, null);
            foreach (string _ in xml.Children().Where(child => child == "default"))
            {
                _weightKeys[id] = (name, xml.Text());
            }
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
        bool? areArcs = xml["edgedefault"] is { } kind ? kind == "directed" : null;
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
                    ReadEdge(xml["directed"] is { } own ? own is "true" or "1" : areArcs);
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

    private void ReadEdge(bool? isArc)
    {
        string? source = xml["source"];
        string? target = xml["target"];
        int line = xml.Line;
        string? weight = null;
        foreach (string child in xml.Children())
        {
            if (child == "data" && xml["key"] is { } key && WeightKeys.ContainsKey(key))
            {
                weight = xml.Text();
            }
            else
            {
                ReadOther(child);
            }
        }

        weight ??= WeightKeys.Count > 0 ? WeightKeys.Values.FirstOrDefault(each => each is not null) : null;
        nodes.Join(source, target, isArc, network.Weights.In(weight, line), line);
    }

    private void ReadContent(int node)
    {
        foreach (string child in xml.Children())
        {
            if (child == "data" && xml["key"] is { } key)
            {
                bool isDrawing = _drawingKeys.Contains(key);
                network.Label(
                    node,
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
