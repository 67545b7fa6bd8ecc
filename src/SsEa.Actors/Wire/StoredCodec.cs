using SsEa.Actors.Protocol;
using SsEa.Graphs;
using SsEa.Measures;
using SsEa.Specs;
using SsEa.Topologies;

namespace SsEa.Actors.Wire;

/// <summary>
/// The binary forms of what is kept on disk as well as sent. Changing one needs a new version of each file format
/// that uses it, and a reader for the old one.
/// </summary>
internal static class StoredCodec
{
    /// <summary>Version 2 of a network adds its directions and weights.</summary>
    public const int NewestNetwork = 2;

    public static BinaryWriter Put(this BinaryWriter w, CheckpointKey key) =>
        w.Int(key.Run).Int(key.Nodes).Text(key.Identity);

    public static CheckpointKey Key(this BinaryReader r) => new(r.Int(), r.Int(), r.Text());

    public static BinaryWriter Put(this BinaryWriter w, FoundOptimum optimum) =>
        w.Int(optimum.Generation).Int(optimum.Node).Text(optimum.Genome);

    public static FoundOptimum Optimum(this BinaryReader r) => new(r.Int(), r.Int(), r.Text());

    public static BinaryWriter Put(this BinaryWriter w, Arrival arrival) =>
        w.Int(arrival.Node).Int(arrival.Generation).Optional(arrival.Source).Int((int)arrival.Kind);

    public static Arrival Arrival(this BinaryReader r) => new(r.Int(), r.Int(), r.Optional(), (ArrivalKind)r.Int());

    public static BinaryWriter Put(this BinaryWriter w, IslandGeneration row) =>
        w.Int(row.Generation)
            .Int(row.Island)
            .Int(row.Bred)
            .Real(row.BestFitness)
            .Real(row.MeanFitness)
            .Real(row.OptimalShare);

    public static IslandGeneration IslandGeneration(this BinaryReader r) =>
        new(r.Int(), r.Int(), r.Int(), r.Real(), r.Real(), r.Real());

    public static BinaryWriter Put(this BinaryWriter w, WorkerShare share) =>
        w.Text(share.Worker).Int(share.Partitions).Int(share.Threads).Long(share.Occupied.Ticks).Put(share.Work);

    public static WorkerShare Share(this BinaryReader r) =>
        new(r.Text(), r.Int(), r.Int(), new TimeSpan(r.Long()), r.Work());

    public static BinaryWriter Put(this BinaryWriter w, WorkCounters work) =>
        w.Long(work.Computing.Ticks)
            .Long(work.Messages)
            .Long(work.Bytes)
            .Long(work.RemoteMessages)
            .Long(work.RemoteBytes);

    public static WorkCounters Work(this BinaryReader r) =>
        new(new TimeSpan(r.Long()), r.Long(), r.Long(), r.Long(), r.Long());

    public static BinaryWriter Put(this BinaryWriter w, Attachment attachment) => w.Numbers(attachment.Numbers);

    public static Attachment Attachment(this BinaryReader r) => new(r.Numbers<int>());

    public static BinaryWriter Put(this BinaryWriter w, Network network, int version)
    {
        var graph = network.Graph;
        w.Text(network.ToString()).Numbers(graph.ArcStarts).Numbers(graph.Arcs).List(network.Names, Binary.Text);
        return version == 1 ? w : w.Flag(graph.IsDirected).Maybe(graph.Weights, Binary.Numbers);
    }

    public static Network Network(this BinaryReader r, int version)
    {
        string source = r.Text();
        int[] arcStarts = r.Numbers<int>();
        int[] arcs = r.Numbers<int>();
        string[] names = r.List(Binary.Text);
        var graph = new Graph(arcStarts, arcs)
        {
            IsDirected = version > 1 && r.Flag(),
            Weights = version > 1 ? r.Maybe(Binary.Numbers<double>) : null,
        };
        return new Network(new NamedGraph(source, graph, names));
    }
}
