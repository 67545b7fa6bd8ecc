using System.Numerics;
using SsEa.Actors.Protocol;
using SsEa.Measures;
using SsEa.Partitioning;

namespace SsEa.Actors.Wire;

/// <summary>The binary forms of the parts of messages that are never stored.</summary>
internal static class TransientCodec
{
    public static BinaryWriter Put(this BinaryWriter w, Assignment assignment) =>
        w.Int(assignment.Id)
            .Put(assignment.Settings)
            .Int(assignment.Run)
            .Optional(assignment.CheckpointEvery)
            .Maybe(assignment.Fingerprint, Binary.Text);

    public static Assignment Assignment(this BinaryReader r) =>
        new(r.Int(), r.Settings(), r.Int(), r.Optional()) { Fingerprint = r.Maybe(Binary.Text) };

    public static BinaryWriter Put(this BinaryWriter w, Placement placement) =>
        w.Put(placement.Coordinator).List(placement.Partitions, Put).List(placement.Workers, Put);

    public static Placement Placement(this BinaryReader r) => new(r.Slot(), r.List(Slot), r.List(Worker));

    public static BinaryWriter Put(this BinaryWriter w, Worker worker) =>
        w.Int(worker.Id).Text(worker.Name).Int(worker.Threads).Long(worker.Memory);

    public static Worker Worker(this BinaryReader r) => new(r.Int(), r.Text(), r.Int(), r.Long());

    public static BinaryWriter Put(this BinaryWriter w, Subgraph graph) =>
        w.Int(graph.Partition)
            .Int(graph.GraphNodes)
            .Numbers(graph.Nodes)
            .Int(graph.Frontier)
            .Numbers(graph.Ghosts)
            .Numbers(graph.ArcStarts)
            .Numbers(graph.Arcs)
            .List(graph.Borders, (w, border) => w.Int(border.Partition).Int(border.FirstGhost).Numbers(border.Exports));

    public static Subgraph Subgraph(this BinaryReader r)
    {
        var graph = new Subgraph(
            r.Int(),
            r.Int(),
            r.Numbers<int>(),
            r.Int(),
            r.Numbers<int>(),
            r.Numbers<int>(),
            r.Numbers<int>(),
            r.List(r => new Border(r.Int(), r.Int(), r.Numbers<int>()))
        );
        return graph.IsSound() ? graph : throw new InvalidDataException("A subgraph's arcs lead outside it.");
    }

    public static BinaryWriter Put(this BinaryWriter w, Layout layout) =>
        w.Int(layout.Nodes).Int(layout.Partitions).Maybe(layout.Owners, Binary.Numbers);

    public static Layout Layout(this BinaryReader r) => new(r.Int(), r.Int(), r.Maybe(Binary.Numbers<int>));

    public static BinaryWriter Put(this BinaryWriter w, PartitionCounts partitionCounts) =>
        w.Numbers(partitionCounts.Fitness.Values)
            .Numbers(partitionCounts.Fitness.Counts)
            .Maybe(partitionCounts.Fitness.Rest, (w, rest) =>
                w.Int(rest.Count).Real(rest.Best).Numbers(rest.Sum.ToByteArray())
            )
            .Int(partitionCounts.Ones.Fewest)
            .Numbers(partitionCounts.Ones.Counts)
            .Int(partitionCounts.Optimal)
            .Numbers(partitionCounts.Optima)
            .List(partitionCounts.Discoveries, (w, discovery) => w.Int(discovery.Node).Numbers(discovery.Genome))
            .List(partitionCounts.Arrivals, StoredCodec.Put)
            .Put(partitionCounts.Traffic)
            .Maybe(partitionCounts.Trace, IslandCodec.Put)
            .Numbers<Digest>(partitionCounts.Digest is { } digest ? [digest] : []);

    public static PartitionCounts Counts(this BinaryReader r) =>
        new(
            new FitnessHistogram(
                r.Numbers<double>(),
                r.Numbers<int>(),
                r.Maybe(r => new FitnessRest(r.Int(), r.Real(), new BigInteger(r.Numbers<byte>())))
            ),
            new OnesHistogram(r.Int(), r.Numbers<int>()),
            r.Int(),
            r.Numbers<UInt128>(),
            r.List(r => new Discovery(r.Int(), r.Numbers<ulong>())),
            r.List(StoredCodec.Arrival)
        )
        {
            Traffic = r.Traffic(),
            Trace = r.Maybe(IslandCodec.Trace),
            Digest = r.Numbers<Digest>() is [var digest] ? digest : null,
        };

    public static BinaryWriter Put(this BinaryWriter w, RunResult result) =>
        w.Int(result.Run)
            .Long((long)result.Seed)
            .Int(result.Nodes)
            .Long(result.Edges)
            .Int(result.JoiningEdges)
            .Int(result.Generations)
            .Optional(result.Fht)
            .Optional(result.Fct)
            .Optional(result.N0)
            .Int(result.Optima)
            .Int(result.OptimaPeak)
            .Int(result.OptimaFinal)
            .Real(result.BestFitness)
            .Real(result.Seconds)
            .Text(result.Digest)
            .Maybe(result.Fingerprint, Binary.Text)
            .Maybe(result.Islands, (w, islands) =>
                w.Int(islands.Partitions)
                    .Long(islands.CutEdges)
                    .Long(islands.Messages)
                    .Long(islands.LostMessages)
                    .Long(islands.Bytes)
            )
            .List(result.History, StoredCodec.Put)
            .List(result.OptimaFound, StoredCodec.Put)
            .List(result.Arrivals, StoredCodec.Put);

    public static RunResult Result(this BinaryReader r) =>
        new()
        {
            Run = r.Int(),
            Seed = (ulong)r.Long(),
            Nodes = r.Int(),
            Edges = r.Long(),
            JoiningEdges = r.Int(),
            Generations = r.Int(),
            Fht = r.Optional(),
            Fct = r.Optional(),
            N0 = r.Optional(),
            Optima = r.Int(),
            OptimaPeak = r.Int(),
            OptimaFinal = r.Int(),
            BestFitness = r.Real(),
            Seconds = r.Real(),
            Digest = r.Text(),
            Fingerprint = r.Maybe(Binary.Text),
            Islands = r.Maybe(r => new IslandMeasures
            {
                Partitions = r.Int(),
                CutEdges = r.Long(),
                Messages = r.Long(),
                LostMessages = r.Long(),
                Bytes = r.Long(),
            }),
            History = r.List(StoredCodec.Measures),
            OptimaFound = r.List(StoredCodec.Optimum),
            Arrivals = r.List(StoredCodec.Arrival),
        };

    private static BinaryWriter Put(this BinaryWriter w, ThreadSlot slot) => w.Int(slot.Host).Int(slot.Thread);

    private static ThreadSlot Slot(this BinaryReader r) => new(r.Int(), r.Int());
}
