using SsEa.Actors.Checkpoints;
using SsEa.Evolution;
using SsEa.Graphs;
using SsEa.Graphs.Files;
using SsEa.Measures;

namespace SsEa.Actors.Wire;

/// <summary>
/// The binary forms of what is kept on disk as well as sent. Changing one needs a new version of each file format
/// that uses it, and a reader for the old one.
/// </summary>
internal static class StoredForms
{
    public static void WriteKey(this BinaryWriter writer, CheckpointKey key)
    {
        writer.WriteInt(key.Run);
        writer.WriteInt(key.Nodes);
        writer.Write(key.Identity);
    }

    public static CheckpointKey ReadKey(this BinaryReader reader) => new(reader.ReadInt(), reader.ReadInt(), reader.ReadString());

    public static void WriteState(this BinaryWriter writer, CoordinatorState state)
    {
        writer.WriteList(state.History.Generations, WriteMeasures);
        writer.WriteNumbers(state.History.OptimaSeen.ToArray());
        writer.WriteList(state.History.OptimaListed, WriteOptimum);
        writer.WriteList(state.History.Arrivals, WriteArrival);
        writer.WriteOptional(state.History.Fht);
        writer.WriteOptional(state.History.Fct);
        writer.WriteLong(state.Evolving.Ticks);
        writer.WriteList(state.Shares, WriteShare);
    }

    public static CoordinatorState ReadState(this BinaryReader reader) => new(
        new History
        {
            Generations = [.. reader.ReadList(ReadMeasures)],
            OptimaSeen = [.. reader.ReadNumbers<UInt128>()],
            OptimaListed = [.. reader.ReadList(ReadOptimum)],
            Arrivals = [.. reader.ReadList(ReadArrival)],
            Fht = reader.ReadOptional(),
            Fct = reader.ReadOptional(),
        },
        new TimeSpan(reader.ReadLong()),
        reader.ReadList(ReadShare));

    public static void WriteStates(this BinaryWriter writer, NodeStates states)
    {
        writer.WriteNumbers(states.Nodes);
        writer.WriteNumbers(states.Fitness);
        writer.WriteNumbers(states.Bits);
        writer.WriteNumbers(states.WeightStarts);
        writer.WriteNumbers(states.Weights);
    }

    public static NodeStates ReadStates(this BinaryReader reader) =>
        new(reader.ReadNumbers<int>(), reader.ReadNumbers<double>(), reader.ReadNumbers<ulong>(), reader.ReadNumbers<int>(), reader.ReadNumbers<int>());

    public static void WriteMeasures(this BinaryWriter writer, GenerationMeasures measures)
    {
        writer.WriteInt(measures.Generation);
        writer.Write(measures.BestFitness);
        writer.Write(measures.MeanFitness);
        writer.Write(measures.OptimalShare);
        writer.WriteInt(measures.OptimaHeld);
        writer.Write(measures.GenotypicEntropy);
        writer.Write(measures.PhenotypicEntropy);
        writer.Write(measures.PhenotypicEntropyCapped);
    }

    public static GenerationMeasures ReadMeasures(this BinaryReader reader) => new()
    {
        Generation = reader.ReadInt(),
        BestFitness = reader.ReadDouble(),
        MeanFitness = reader.ReadDouble(),
        OptimalShare = reader.ReadDouble(),
        OptimaHeld = reader.ReadInt(),
        GenotypicEntropy = reader.ReadDouble(),
        PhenotypicEntropy = reader.ReadDouble(),
        PhenotypicEntropyCapped = reader.ReadBoolean(),
    };

    public static void WriteOptimum(this BinaryWriter writer, FoundOptimum optimum)
    {
        writer.WriteInt(optimum.Generation);
        writer.WriteInt(optimum.Node);
        writer.Write(optimum.Genome);
    }

    public static FoundOptimum ReadOptimum(this BinaryReader reader) => new(reader.ReadInt(), reader.ReadInt(), reader.ReadString());

    public static void WriteArrival(this BinaryWriter writer, Arrival arrival)
    {
        writer.WriteInt(arrival.Node);
        writer.WriteInt(arrival.Generation);
        writer.WriteOptional(arrival.Source);
        writer.Write((byte)arrival.Kind);
    }

    public static Arrival ReadArrival(this BinaryReader reader) =>
        new(reader.ReadInt(), reader.ReadInt(), reader.ReadOptional(), (ArrivalKind)reader.ReadByte());

    public static void WriteShare(this BinaryWriter writer, WorkerShare share)
    {
        writer.Write(share.Worker);
        writer.WriteInt(share.Partitions);
        writer.WriteInt(share.Threads);
        writer.WriteLong(share.Occupied.Ticks);
        writer.WriteEffort(share.Effort);
    }

    public static WorkerShare ReadShare(this BinaryReader reader) =>
        new(reader.ReadString(), reader.ReadInt(), reader.ReadInt(), new TimeSpan(reader.ReadLong()), reader.ReadEffort());

    public static void WriteEffort(this BinaryWriter writer, Effort effort)
    {
        writer.WriteLong(effort.Computing.Ticks);
        writer.WriteLong(effort.Messages);
        writer.WriteLong(effort.Bytes);
        writer.WriteLong(effort.RemoteMessages);
        writer.WriteLong(effort.RemoteBytes);
    }

    public static Effort ReadEffort(this BinaryReader reader) =>
        new(new TimeSpan(reader.ReadLong()), reader.ReadLong(), reader.ReadLong(), reader.ReadLong(), reader.ReadLong());

    public static void WriteNetwork(this BinaryWriter writer, Network network)
    {
        writer.Write(network.ToString());
        writer.WriteNumbers(network.Graph.ArcStarts);
        writer.WriteNumbers(network.Graph.Arcs);
        writer.WriteList(network.Names, (names, name) => names.Write(name));
    }

    public static Network ReadNetwork(this BinaryReader reader) =>
        new(reader.ReadString(), new Graph(reader.ReadNumbers<int>(), reader.ReadNumbers<int>()), reader.ReadList(names => names.ReadString()));
}
