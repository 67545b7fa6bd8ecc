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
            return network;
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
        return new NamedGraph(network.Source, graph, [.. largest.Select(node => network.Names[node])])
        {
            Aliases = network.Aliases is { } aliases ? [.. largest.Select(node => aliases[node])] : null,
            Notes = [.. network.Notes, note],
        };
    }
}
