using SsEa.Evolution;
using SsEa.Evolution.Exchange;
using SsEa.Measures;
using SsEa.Partitioning;

namespace SsEa.Core.Tests;

/// <summary>Drives the subpopulations of a run in a plain loop, so that the science is tested without actors.</summary>
internal static class Lockstep
{
    public static RunResult Run(RunSettings settings, int partitions = 1, int run = 0)
    {
        settings.Validate();
        var graph = Rules.GraphOf(settings, run);
        var layout = new Layout(graph.Nodes, partitions);
        Subgraph[] subgraphs = [.. Enumerable.Range(0, layout.Partitions).Select(new Slicer(graph, layout).Slice)];
        var parts = Array.ConvertAll(subgraphs, subgraph => new Subpopulation(Rules.Of(settings, run), subgraph));
        var chronicle = new Chronicle(settings, new History());

        Array.ForEach(parts, part => part.Populate());
        Exchange(part => part.Open());
        while (true)
        {
            chronicle.Record(Array.ConvertAll(parts, part => part.TakeCensus()));
            if (chronicle.IsOver)
            {
                return chronicle.Conclude(
                    run,
                    graph.Edges,
                    graph.JoiningEdges,
                    parts.Aggregate(default(Digest), (sum, part) => sum + part.TakeDigest()),
                    0
                );
            }

            Exchange(part => part.Pack());
            Array.ForEach(parts, part => part.Breed(chronicle.Steer()));
        }

        void Exchange(Func<Subpopulation, Parcel[]> pack)
        {
            var parcels = parts.Select(pack).ToArray();
            for (int from = 0; from < parts.Length; from++)
            {
                foreach (var (border, parcel) in subgraphs[from].Borders.Zip(parcels[from]))
                {
                    parts[border.Partition]
                        .Unpack(
                            Array.FindIndex(subgraphs[border.Partition].Borders, back => back.Partition == from),
                            parcel
                        );
                }
            }
        }
    }
}
