using SsEa.Evolution;
using SsEa.Evolution.Exchange;
using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Settings;
using SsEa.Tracing;

namespace SsEa.Core.Tests;

/// <summary>Drives the subpopulations of a run in a plain loop, so that the science is tested without actors.</summary>
internal static class Lockstep
{
    public static RunResult Run(RunSettings settings, int? partitions = null, int run = 0) =>
        Trace(settings with { Partitions = partitions ?? settings.Partitions }, run).Result;

    public static (RunResult Result, TracePiece Trace, Layout Layout) Trace(
        RunSettings settings,
        int run = 0,
        bool allowsVectorStep = true
    )
    {
        settings.Validate();
        var (graph, resolved) = (settings.ForRun(run).BuildGraph(), settings.ForRun(run));
        var layout = settings.ForRun(run).BuildLayout(graph, settings.ChosenPartitions ?? 1);
        var slicer = resolved.SlicerOf(graph, layout);
        Subgraph[] subgraphs = [.. Enumerable.Range(0, layout.Partitions).Select(slicer.Slice)];
        var parts = Array.ConvertAll(subgraphs, subgraph => new Subpopulation(resolved, subgraph, allowsVectorStep));
        var (statistics, merger) = (
            new RunStatistics(settings, layout, new History()),
            new TraceMerger(graph, layout, resolved)
        );

        Array.ForEach(parts, part => part.Populate());
        Exchange(Array.ConvertAll(parts, part => part.Open()));
        var sent = Array.ConvertAll(parts, part => part.Pack());
        while (true)
        {
            var counts = Array.ConvertAll(parts, part => part.Count());
            statistics.Record(counts);
            Edit(parts.Select(part => part.TakeTrace()));
            if (statistics.IsOver)
            {
                Edit(parts.Select(part => part.FinishTrace()));
                var digest = Digest.Of(parts.Select(part => part.TakeDigest()));
                return (
                    statistics.Conclude(run, GraphFacts.Of(settings, graph, layout), digest, 0),
                    merger.Take(),
                    layout
                );
            }

            if (statistics.Generation % settings.Window == 0)
            {
                Exchange(sent);
            }

            var parameters = statistics.ParametersOfNext(1)[0];
            foreach (var (number, part) in parts.Index())
            {
                part.Breed(
                    parameters,
                    parameters.Generation % settings.Window == 0 ? payloads => sent[number] = payloads : null
                );
            }
        }

        void Edit(IEnumerable<TracePiece?> pieces) =>
            pieces.OfType<TracePiece>().ToList().ForEach(piece => merger.Add(piece, statistics));

        void Exchange(BoundaryPayload[][] payloads)
        {
            for (int from = 0; from < parts.Length; from++)
            {
                foreach (var (to, payload) in subgraphs[from].Links.Receivers.Zip(payloads[from]))
                {
                    parts[to].Unpack(Array.IndexOf(subgraphs[to].Links.Senders, from), payload);
                }
            }
        }
    }
}
