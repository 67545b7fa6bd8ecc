using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Graphs.Measures;

internal static class Triangles
{
    private const int NodesInATask = 4096;

    /// <summary>
    /// Tasks have a fixed size and are added in order, so the sum rounds alike on any number of threads.
    /// </summary>
    public static double MeanClustering(Graph graph, int threads)
    {
        double[] sums = new double[((graph.Nodes - 1) / NodesInATask) + 1];
        Parallel.For(
            0,
            sums.Length,
            new() { MaxDegreeOfParallelism = threads },
            () => new bool[graph.Nodes],
            (task, _, isNeighbour) =>
            {
                for (int node = task * NodesInATask; node < Math.Min(graph.Nodes, (task + 1) * NodesInATask); node++)
                {
                    sums[task] += Clustering(graph, node, isNeighbour);
                }

                return isNeighbour;
            },
            _ => { }
        );
        return sums.Aggregate((total, sum) => total + sum) / graph.Nodes;
    }

    [MethodImpl(Compile.Stage)]
    private static double Clustering(Graph graph, int node, bool[] isNeighbour)
    {
        var neighbours = graph.Neighbours(node);
        Mark(neighbours, isNeighbour, true);
        long joined = 0;
        foreach (int neighbour in neighbours)
        {
            // Searching a hub's long list for a few nodes beats reading all of it.
            var theirs = graph.Neighbours(neighbour);
            bool isHub = theirs.Length > 16L * neighbours.Length;
            foreach (int other in isHub ? neighbours : theirs)
            {
                joined += (isHub ? theirs.BinarySearch(other) >= 0 : isNeighbour[other]) ? 1 : 0;
            }
        }

        Mark(neighbours, isNeighbour, false);
        return joined == 0 ? 0 : joined / ((double)neighbours.Length * (neighbours.Length - 1));
    }

    [MethodImpl(Compile.Inline)]
    private static void Mark(ReadOnlySpan<int> nodes, bool[] marks, bool value)
    {
        foreach (int node in nodes)
        {
            marks[node] = value;
        }
    }
}
