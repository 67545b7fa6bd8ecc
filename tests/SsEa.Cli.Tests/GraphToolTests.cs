using System.Text.RegularExpressions;
using SsEa.Files.Networks;
using SsEa.Graphs;
using SsEa.Topologies;

namespace SsEa.Cli.Tests;

/// <summary>Files on their way from and to igraph, networkx, pandas, Graphviz and a workbook.</summary>
public class GraphToolTests : ToolTest
{
    private const string Karate = "import igraph, networkx as nx\ng = nx.karate_club_graph()\n";

    [GraphToolsFact]
    public void The_exports_open_in_igraph_and_networkx_with_their_names_directions_and_weights()
    {
        Scratch.Write("in.csv", "from,to,weight\na,b\\c,0.5\nb\\c,é,1e-9\né,a,3\nd,a,2\n");
        foreach (
            var (name, reading) in new Dictionary<string, GraphReading>
            {
                ["plain"] = default,
                ["full"] = new() { Directed = true, EdgeWeights = true },
            }
        )
        {
            var network = Network.Read(Scratch["in.csv"], reading);
            foreach (var format in GraphFormat.Written.Where(format => !network.IsDirected || format.Name != "metis"))
            {
                NetworkWriter.Write(
                    Scratch[$"{name}.{format.Name}"],
                    GraphExport.Of(network.Graph, network.NameOf),
                    format.Name
                );
            }
        }

        NetworkWriter.Write(
            Scratch["quoted.net"],
            new GraphExport(2, node => $"say \"{node}\" twice", 1, [new Edge(0, 1)])
        );

        Python(
            """
            import html, json, igraph, networkx as nx, pandas, scipy.io
            arcs = {('a', 'b\\c'): 0.5, ('b\\c', 'é'): 1e-9, ('é', 'a'): 3, ('d', 'a'): 2}
            names = ['a', 'b\\c', 'd', 'é']
            def check(edges, full):
                edges = list(edges)
                assert len(edges) == 4, edges
                if full:
                    assert {(u, v): w for u, v, w in edges} == arcs, edges
                else:
                    assert {frozenset(e[:2]) for e in edges} == set(map(frozenset, arcs)), edges
            for stem, full in ('plain', False), ('full', True):
                kind = nx.DiGraph if full else nx.Graph
                for g in [
                    nx.read_edgelist(stem + '.edgelist', create_using=kind, data=[('weight', float)]),
                    nx.read_pajek(stem + '.pajek'), nx.read_gml(stem + '.gml'), nx.read_graphml(stem + '.graphml'),
                    nx.read_gexf(stem + '.gexf'), nx.node_link_graph(json.load(open(stem + '.json')), link='links'),
                    nx.from_pandas_edgelist(pandas.read_csv(stem + '.csv'), edge_attr=full or None, create_using=kind),
                    nx.relabel_nodes(kind(scipy.io.mmread(stem + '.mtx').tocsr()), dict(enumerate(names))),
                ]:
                    assert g.is_directed() == full
                    check(g.edges(data='weight'), full)
                for g, key in [
                    (igraph.Graph.Read_Ncol(stem + '.edgelist', directed=full), 'name'),
                    (igraph.Graph.Read_Pajek(stem + '.pajek'), 'name'),
                    (igraph.Graph.Read_GML(stem + '.gml'), 'label'),
                    (igraph.Graph.Read_GraphML(stem + '.graphml'), 'id'),
                ]:
                    assert g.is_directed() == full
                    own = [html.unescape(name) for name in g.vs[key]]
                    check(((own[e.source], own[e.target], full and e['weight']) for e in g.es), full)
            g = igraph.GraphBase.Read_DIMACS('plain.dimacs')[0]
            check(((names[u], names[v]) for u, v in g.get_edgelist()), False)
            quoted = igraph.Graph.Read_Pajek('quoted.net').vs['name']
            assert list(map(html.unescape, quoted)) == ['say "0" twice', 'say "1" twice'], quoted
            """
        );
    }

    [GraphToolsFact]
    public void What_they_write_is_read_as_the_same_weighted_graph()
    {
        Python(
            Karate
                + """
                import json, numpy, openpyxl, pandas, tarfile
                nx.write_edgelist(g, 'attributes.txt')
                nx.write_weighted_edgelist(g, 'out.karate')
                json.dump(nx.node_link_data(g), open('links.json', 'w'), indent=1)
                nx.to_pandas_adjacency(g).to_csv('matrix.csv')
                numpy.savetxt('matrix.txt', nx.to_numpy_array(g))
                nx.to_pandas_edgelist(g).to_csv('indexed.csv.xz')
                with pandas.ExcelWriter('book.xlsx') as book:
                    pandas.DataFrame({'Id': list(g), 'Label': list(g)}).to_excel(book, sheet_name='Nodes', index=False)
                    nx.to_pandas_edgelist(g).to_excel(book, sheet_name='Ties', index=False, startrow=2, startcol=1)
                    pandas.DataFrame().to_excel(book, sheet_name='Spare')
                with tarfile.open('konect.tar.bz2', 'w:bz2') as archive:
                    archive.add('out.karate', 'karate/out.karate')
                    archive.add('script.py', 'karate/README.karate')
                """
        );

        string[] files =
        [
            "attributes.txt",
            "links.json",
            "matrix.csv",
            "matrix.txt",
            "indexed.csv.xz",
            "book.xlsx",
            "konect.tar.bz2",
        ];
        var expected = Network.Read(Scratch["out.karate"], new() { EdgeWeights = true });

        Assert.Equal((34, 78, 462), (expected.Nodes, expected.Graph.Edges, expected.Graph.Weights!.Sum()));
        Assert.All(files, file =>
            Assert.Equal(expected.Identity, Network.Read(Scratch[file], new() { EdgeWeights = true }).Identity)
        );
    }

    [GraphToolsFact]
    public void The_command_in_each_refusal_converts_the_file()
    {
        Python(
            Karate
                + """
                nx.write_graph6(g, 'graph6.txt', header=False)
                nx.write_sparse6(g, 'sparse6.txt', header=False)
                nx.write_multiline_adjlist(g, 'multiline.txt')
                igraph.Graph(list(g.edges)).write_lgl('LGL.txt', names=None, weights=None)
                igraph.Graph(list(g.edges)).write_dot('DOT.txt')
                lists = [' '.join(str(v + 1) for v in g[u] if v > u) for u in g]
                open('PACE.txt', 'w').write('\n'.join(['34 78 0'] + lists) + '\n')
                """
        );

        Assert.All((string[])["graph6", "sparse6", "multiline", "LGL", "DOT", "PACE"], format =>
        {
            string refusal = Assert.Throws<InputException>(() => GraphSource.Read(Scratch[$"{format}.txt"])).Message;
            string command = refusal
                .Split('`')[1]
                .Replace("python3", GraphToolsFactAttribute.Python)
                .Replace("FILE", $"{format}.txt");

            Tool.Shell("sh", "-c", $"cd \"$0\" && rm -f out.* && {command}", Scratch["."]);

            var converted = Network.Read(Scratch[Regex.Match(command, @"out\.\w+").Value], default);
            Assert.Matches($"looks like (a |Graphviz )?{format}", refusal);
            Assert.Equal((34, 78), (converted.Nodes, converted.Graph.Edges));
            Assert.Equal(16, converted.Graph.Neighbours(converted.Find(format == "PACE" ? "1" : "0")!.Value).Length);
        });
    }

    private void Python(string script) =>
        Tool.Shell(
            "sh",
            "-c",
            "cd \"$0\" && \"$1\" -X utf8 \"$2\"",
            Scratch["."],
            GraphToolsFactAttribute.Python!,
            Scratch.Write("script.py", script)
        );
}
