using SsEa.Actors.Protocol;
using SsEa.Evolution;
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
    public static BinaryWriter Put(this BinaryWriter w, CheckpointKey key) =>
        w.Int(key.Run).Int(key.Nodes).Text(key.Identity);

    public static CheckpointKey Key(this BinaryReader r) => new(r.Int(), r.Int(), r.Text());

    public static BinaryWriter Put(this BinaryWriter w, CoordinatorState state) =>
        w.Put(state.History).Long(state.Evolving.Ticks).List(state.Shares, Put);

    public static CoordinatorState State(this BinaryReader r) =>
        new(r.History(), new TimeSpan(r.Long()), r.List(Share));

    public static BinaryWriter Put(this BinaryWriter w, History history) =>
        w.List(history.Generations, Put)
            .Numbers([.. history.OptimaSeen])
            .List(history.OptimaListed, Put)
            .List(history.Arrivals, Put)
            .Optional(history.Fht)
            .Optional(history.Fct)
            .Put(history.Traffic)
            .Maybe(history.Fingerprint, Binary.Text);

    public static History History(this BinaryReader r) =>
        new()
        {
            Generations = [.. r.List(Measures)],
            OptimaSeen = [.. r.Numbers<UInt128>()],
            OptimaListed = [.. r.List(Optimum)],
            Arrivals = [.. r.List(Arrival)],
            Fht = r.Optional(),
            Fct = r.Optional(),
            Traffic = r.Traffic(),
            Fingerprint = r.Maybe(Binary.Text),
        };

    public static BinaryWriter Put(this BinaryWriter w, NodeStates states) =>
        w.Numbers(states.Nodes)
            .Numbers(states.Fitness)
            .Numbers(states.Bits)
            .Numbers(states.WeightStarts)
            .Numbers(states.Weights)
            .Maybe(states.Ghosts, IslandCodec.Put);

    public static NodeStates States(this BinaryReader r) =>
        new(r.Numbers<int>(), r.Numbers<double>(), r.Numbers<ulong>(), r.Numbers<int>(), r.Numbers<int>())
        {
            Ghosts = r.Maybe(IslandCodec.Ghosts),
        };

    public static BinaryWriter Put(this BinaryWriter w, GenerationMeasures measures) =>
        w.Int(measures.Generation)
            .Real(measures.BestFitness)
            .Real(measures.MeanFitness)
            .Real(measures.OptimalShare)
            .Int(measures.OptimaHeld)
            .Real(measures.GenotypicEntropy)
            .Real(measures.PhenotypicEntropy)
            .Real(measures.Alpha)
            .Flag(measures.PhenotypicEntropyCapped);

    public static GenerationMeasures Measures(this BinaryReader r) =>
        new()
        {
            Generation = r.Int(),
            BestFitness = r.Real(),
            MeanFitness = r.Real(),
            OptimalShare = r.Real(),
            OptimaHeld = r.Int(),
            GenotypicEntropy = r.Real(),
            PhenotypicEntropy = r.Real(),
            Alpha = r.Real(),
            PhenotypicEntropyCapped = r.Flag(),
        };

    public static BinaryWriter Put(this BinaryWriter w, FoundOptimum optimum) =>
        w.Int(optimum.Generation).Int(optimum.Node).Text(optimum.Genome);

    public static FoundOptimum Optimum(this BinaryReader r) => new(r.Int(), r.Int(), r.Text());

    public static BinaryWriter Put(this BinaryWriter w, Arrival arrival) =>
        w.Int(arrival.Node).Int(arrival.Generation).Optional(arrival.Source).Int((int)arrival.Kind);

    public static Arrival Arrival(this BinaryReader r) => new(r.Int(), r.Int(), r.Optional(), (ArrivalKind)r.Int());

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

    public static BinaryWriter Put(this BinaryWriter w, Network network) =>
        w.Text(network.ToString())
            .Numbers(network.Graph.ArcStarts)
            .Numbers(network.Graph.Arcs)
            .List(network.Names, Binary.Text);

    public static Network Network(this BinaryReader r) =>
        new(new NamedGraph(r.Text(), new Graph(r.Numbers<int>(), r.Numbers<int>()), r.List(Binary.Text)));
}
