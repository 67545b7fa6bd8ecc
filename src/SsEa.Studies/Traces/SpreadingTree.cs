using SsEa.Files.Networks;
using SsEa.Graphs;
using SsEa.Specs;
using SsEa.Tracing;

namespace SsEa.Studies.Traces;

/// <summary>The forest in which an arc leads to each node from the one that it cloned its first optimum from.</summary>
internal static class SpreadingTree
{
    public static GraphExport Of(StoredTrace trace)
    {
        var spread = trace.ReadSpread();
        Edge[] arcs =
        [
            .. spread
                .Arrivals.Select(each => each.Birth)
                .Where(birth => spread.ParentOf(spread.ArrivalAt(birth.Node)!.Value) is not null)
                .Select(birth => new Edge(birth.Source, birth.Node)),
        ];
        NodeAttribute OfArrival(string name, AttributeKind kind, Func<OptimalBirth, object> valueOf) =>
            new(name, kind, node =>
                spread.ArrivalAt(node) is { } birth && valueOf(spread.Births[birth]) is not -1 and var value
                    ? value
                    : null
            );
        return new GraphExport(trace.Layout.Nodes, trace.NameOf, arcs.Length, arcs)
        {
            IsDirected = true,
            Attributes =
            [
                new("partition", AttributeKind.Integer, node => trace.Layout.OwnerOf(node)),
                OfArrival("generation", AttributeKind.Integer, each => each.Birth.Generation),
                OfArrival("kind", AttributeKind.Text, each => Values.Word(each.Birth.Kind)),
                OfArrival("optimum", AttributeKind.Integer, each => each.Optimum),
                OfArrival("distance", AttributeKind.Integer, each => each.Distance),
                OfArrival("origin", AttributeKind.Text, each =>
                    trace.NameOf(spread.Births[spread.OriginOf(spread.ArrivalAt(each.Birth.Node)!.Value)].Birth.Node)
                ),
                OfArrival("via_switch", AttributeKind.Integer, each =>
                    spread.ParentOf(spread.ArrivalAt(each.Birth.Node)!.Value) is { } parent
                    && !spread.Births[parent].IsFirst
                        ? 1
                        : 0
                ),
            ],
        };
    }
}
