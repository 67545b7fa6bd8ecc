using SsEa.Graphs;

namespace SsEa.Files.Networks;

/// <summary>What becomes of a network that is in several pieces.</summary>
internal static class Connectivity
{
    /// <summary>The network with a warning, or else only its largest component.</summary>
    public static NamedGraph Settle(NamedGraph network, bool keepsLargest, bool isFile = true)
    {
        if (new Components(network.Graph) is not { Count: > 1 } components)
        {
            return WarnedOfDeadEnds(network);
        }

        var members = components.ListMembers();
        var largest = members.MaxBy(component => component.Count);
        if (!keepsLargest)
        {
            string warning =
                $"The graph is disconnected: {members.Length} components, the largest with {largest.Count} of "
                + $"{network.Graph.Nodes} nodes. Each must find an optimum by itself, so FCT may not be reached."
                + (isFile ? " For --graph, --largest-component keeps only that one." : "");
            return network with { Notes = [.. network.Notes, warning] };
        }

        var graph = network.Graph.Among(largest);
        int ties = members.Count(component => component.Count == largest.Count);
        string note =
            $"Kept the largest of {members.Length} components: {graph.Nodes} of {network.Graph.Nodes} nodes and "
            + $"{graph.Edges} of {network.Graph.Edges} edges."
            + (ties > 1 ? $" Of the {ties} of that size, it is the one with the first name." : "");
        return WarnedOfDeadEnds(
            network with
            {
                Graph = graph,
                Names = [.. largest.Select(node => network.Names[node])],
                Aliases = network.Aliases is { } aliases ? [.. largest.Select(node => aliases[node])] : null,
                Notes = [.. network.Notes, note],
            }
        );
    }

    private static NamedGraph WarnedOfDeadEnds(NamedGraph network)
    {
        var graph = network.Graph;
        if (!graph.IsDirected || graph.IsStronglyConnected())
        {
            return network;
        }

        int unreached = Enumerable.Range(0, graph.Nodes).Count(node => graph.Neighbours(node).IsEmpty);
        string warning =
            "Not every node can reach every other along the arcs, so FCT may not be reached."
            + (unreached > 0 ? $" {unreached} node(s) have no arc to them, and mutate their own genomes." : "");
        return network with { Notes = [.. network.Notes, warning] };
    }
}
