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
            .Maybe(assignment.Fingerprint, Binary.Text)
            .Maybe(assignment.Schedule, ScheduleCodec.Put);

    public static Assignment Assignment(this BinaryReader r) =>
        new(r.Int(), r.Settings(), r.Int())
        {
            Fingerprint = r.Maybe(Binary.Text),
            Schedule = r.Maybe(ScheduleCodec.Schedule),
        };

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
            .List(graph.Borders, (w, border) => w.Int(border.Partition).Int(border.FirstGhost))
            .List(graph.Exports, (w, export) => w.Int(export.Partition).Numbers(export.Cells))
            .Numbers(graph.FirstWeights)
            .Numbers(graph.Links.Senders)
            .Numbers(graph.Links.Receivers);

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
            r.List(r => new Border(r.Int(), r.Int())),
            r.List(r => new Export(r.Int(), r.Numbers<int>()))
        )
        {
            FirstWeights = r.Numbers<int>(),
            Links = new Links(r.Numbers<int>(), r.Numbers<int>()),
        };
        return graph.IsSound() ? graph : throw new InvalidDataException("A subgraph's arcs lead outside it.");
    }

    public static BinaryWriter Put(this BinaryWriter w, Layout layout) =>
        w.Int(layout.Nodes).Int(layout.Partitions).Maybe(layout.Owners, Binary.Numbers);

    public static Layout Layout(this BinaryReader r) => new(r.Int(), r.Int(), r.Maybe(Binary.Numbers<int>));

    public static BinaryWriter Put(this BinaryWriter w, PartitionCounts counts) =>
        w.Numbers(counts.Fitness.Values)
            .Numbers(counts.Fitness.Counts)
            .Maybe(counts.Fitness.Rest, (w, rest) => w.Int(rest.Count).Real(rest.Best).Numbers(rest.Sum.ToByteArray()))
            .Int(counts.Ones.Fewest)
            .Numbers(counts.Ones.Counts)
            .Int(counts.Optimal)
            .Numbers(counts.Optima)
            .List(counts.Discoveries, Put)
            .List(counts.Arrivals, StoredCodec.Put)
            .Maybe(counts.Best, Put)
            .Put(counts.Traffic)
            .Long(counts.Weights.Arcs)
            .Long(counts.Weights.Sum)
            .Long(counts.Weights.Zeros)
            .OneOrNone(counts.Digest);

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
            r.List(Discovery),
            r.List(StoredCodec.Arrival)
        )
        {
            Best = r.Maybe(Discovery),
            Traffic = r.Traffic(),
            Weights = new WeightCounts(r.Long(), r.Long(), r.Long()),

            Digest = r.OneOrNone<Digest>(),
        };

    public static BinaryWriter Put(this BinaryWriter w, RunResult result) =>
        MeasureCodec
            .Run.Write(w, result)
            .Int(result.Run)
            .List(result.History, MeasureCodec.Generation.Write)
            .List(result.OptimaFound, StoredCodec.Put)
            .List(result.Arrivals, StoredCodec.Put)
            .List(result.IslandHistory, StoredCodec.Put)
            .Maybe(result.Schedule, ScheduleCodec.Put)
            .List(result.Lags, ScheduleCodec.Put)
            .List(result.Paces, ScheduleCodec.Put);

    public static RunResult Result(this BinaryReader r) =>
        MeasureCodec.Run.Read(r) with
        {
            Run = r.Int(),
            History = r.List(MeasureCodec.Generation.Read),
            OptimaFound = r.List(StoredCodec.Optimum),
            Arrivals = r.List(StoredCodec.Arrival),
            IslandHistory = r.List(StoredCodec.IslandGeneration),
            Schedule = r.Maybe(ScheduleCodec.Schedule),
            Lags = r.List(ScheduleCodec.LinkLag),
            Paces = r.List(ScheduleCodec.IslandPace),
        };

    private static BinaryWriter Put(this BinaryWriter w, Discovery discovery) =>
        w.Int(discovery.Node).Numbers(discovery.Genome);

    private static Discovery Discovery(this BinaryReader r) => new(r.Int(), r.Numbers<ulong>());

    private static BinaryWriter Put(this BinaryWriter w, ThreadSlot slot) => w.Int(slot.Host).Int(slot.Thread);

    private static ThreadSlot Slot(this BinaryReader r) => new(r.Int(), r.Int());
}
