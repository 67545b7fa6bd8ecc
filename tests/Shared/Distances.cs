using SsEa.Graphs;

namespace SsEa.Testing;

internal static class Distances
{
    /// <summary>Each node's distance from a source, or -1 where there is no path among the open nodes.</summary>
    public static int[] From(Graph graph, int source, Predicate<int>? isOpen = null)
    {
        int[] distances = [.. Enumerable.Range(0, graph.Nodes).Select(node => node == source ? 0 : -1)];
        var successors = Enumerable
            .Range(0, graph.Nodes)
            .SelectMany(node => graph.Neighbours(node).ToArray(), (node, other) => (node, other))
            .ToLookup(arc => arc.other, arc => arc.node);
        var queue = new Queue<int>([source]);
        while (queue.TryDequeue(out int node))
        {
            foreach (int neighbour in successors[node])
            {
                if (distances[neighbour] < 0 && isOpen?.Invoke(neighbour) is not false)
                {
                    distances[neighbour] = distances[node] + 1;
                    queue.Enqueue(neighbour);
                }
            }
        }

        return distances;
    }
}
