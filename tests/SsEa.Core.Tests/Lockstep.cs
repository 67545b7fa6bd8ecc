using SsEa.Evolution;
using SsEa.Evolution.Exchange;
using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Tracing;

namespace SsEa.Core.Tests;

/// <summary>Drives the subpopulations of a run in a plain loop, so that the science is tested without actors.</summary>
internal static class Lockstep
{
    public static RunResult Run(RunSettings settings, int? partitions = null, int run = 0) =>
        Trace(settings with { Partitions = partitions ?? settings.Partitions }, run).Result;

    public static (RunResult Result, TracePiece Trace, Layout Layout) Trace(RunSettings settings, int run = 0)
    {
        settings.Validate();
        var (graph, rules) = (Rules.GraphOf(settings, run), Rules.Of(settings, run));
        var layout = Rules.LayoutOf(settings, run, graph, settings.ChosenPartitions ?? 1);
        var slicer = new Slicer(graph, layout, rules.Coupling.IsIsolated);
        Subgraph[] subgraphs = [.. Enumerable.Range(0, layout.Partitions).Select(slicer.Slice)];
        var parts = Array.ConvertAll(subgraphs, subgraph => new Subpopulation(rules, subgraph));
        var (chronicle, editor) = (
            new Chronicle(settings, new History()),
            new TraceEditor(graph, layout, rules.Coupling)
        );

        Array.ForEach(parts, part => part.Populate());
        Exchange(Array.ConvertAll(parts, part => part.Open()));
        var sent = Array.ConvertAll(parts, part => part.Pack());
        while (true)
        {
            var censuses = Array.ConvertAll(parts, part => part.TakeCensus());
            chronicle.Record(censuses);
            Edit(censuses.Select(census => census.Trace));
            if (chronicle.IsOver)
            {
                Edit(parts.Select(part => part.FinishTrace()));
                var digest = Digest.Of(parts.Select(part => part.TakeDigest()));
                return (
                    chronicle.Conclude(run, GraphFacts.Of(settings, graph, layout), digest, 0),
                    editor.Take(),
                    layout
                );
            }

            if (chronicle.Generation % settings.Window == 0)
            {
                Exchange(sent);
            }

            var order = chronicle.Steer(1)[0];
            foreach (var (number, part) in parts.Index())
            {
                part.Breed(order, order.Generation % settings.Window == 0 ? parcels => sent[number] = parcels : null);
            }
        }

        void Edit(IEnumerable<TracePiece?> pieces) =>
            pieces.OfType<TracePiece>().ToList().ForEach(piece => editor.Add(piece, chronicle.History));

        void Exchange(Parcel[][] parcels)
        {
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
