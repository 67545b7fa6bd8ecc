namespace SsEa.Graphs.Files;

/// <summary>What becomes of a network that is in several pieces.</summary>
internal static class Connectivity
{
    /// <summary>The network with a warning, or else only its largest component.</summary>
    public static Network Settle(Network network, bool keepsLargest)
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
                + $"{network.Nodes} nodes. Each must find an optimum by itself, so FCT may not be reached. "
                + "--largest-component keeps only that one.";
            return new Network(network.ToString(), network.Graph, network.Names)
            {
                Aliases = network.Aliases,
                Notes = [.. network.Notes, warning],
            };
        }

        var graph = network.Graph.Among(largest);
        int ties = members.Count(component => component.Count == largest.Count);
        string note =
            $"Kept the largest of {members.Length} components: {graph.Nodes} of {network.Nodes} nodes and "
            + $"{graph.Edges} of {network.Graph.Edges} edges."
            + (ties > 1 ? $" Of the {ties} of that size, it is the one with the first name." : "");
        return new Network(network.ToString(), graph, [.. largest.Select(network.NameOf)])
        {
            Aliases = network.Aliases is { } aliases ? [.. largest.Select(node => aliases[node])] : null,
            Notes = [.. network.Notes, note],
        };
    }
}
