using System.Numerics;
using SsEa.Actors.Scheduling;
using SsEa.Evolution;
using SsEa.Evolution.Exchange;
using SsEa.Graphs;
using SsEa.Graphs.Files;
using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Policies;
using SsEa.Problems;

namespace SsEa.Actors.Wire;

/// <summary>
/// The binary forms of the parts of messages that are never stored. A problem or generator travels as its spec, and
/// a network as its arcs, so a message can make a worker neither load code nor open a file.
/// </summary>
internal static class SentForms
{
    public static BinaryWriter Put(this BinaryWriter w, RunSettings settings) =>
        (settings.Graph is Network network ? w.Flag(true).Put(network) : w.Flag(false).Text(settings.Graph.ToString()))
            .Text(Problem.Describe(settings.Problem))
            .Long((long)settings.Seed)
            .Flag(settings.GraphSeed is not null)
            .Long((long)(settings.GraphSeed ?? 0))
            .Int(settings.Generations)
            .Int((int)settings.Stop)
            .Real(settings.BitFlipProbability)
            .Flag(settings.FreezeMutation)
            .Maybe(settings.Plant, Binary.Text)
            .Text(settings.Alpha.ToString())
            .Flag(settings.RecordArrivals);

    public static RunSettings Settings(this BinaryReader r) =>
        new(r.Flag() ? r.Network() : GraphSource.Generators.Parse(r.Text()), Problem.Parse(r.Text()))
        {
            Seed = (ulong)r.Long(),
            GraphSeed = (r.Flag(), r.Long()) is (true, var seed) ? (ulong)seed : null,
            Generations = r.Int(),
            Stop = (StopRule)r.Int(),
            MutationRate = r.Rate(),
            FreezeMutation = r.Flag(),
            Plant = r.Maybe(Binary.Text),
            Alpha = AlphaPolicy.Parse(r.Text()),
            RecordArrivals = r.Flag(),
        };

    public static BinaryWriter Put(this BinaryWriter w, Assignment assignment) =>
        w.Int(assignment.Id)
            .Put(assignment.Settings)
            .Int(assignment.Run)
            .Optional(assignment.Partitions)
            .Optional(assignment.CheckpointEvery);

    public static Assignment Assignment(this BinaryReader r) =>
        new(r.Int(), r.Settings(), r.Int(), r.Optional(), r.Optional());

    public static BinaryWriter Put(this BinaryWriter w, Rules rules) =>
        w.Text(Problem.Describe(rules.Problem))
            .Long((long)rules.Seed)
            .Int(rules.Run)
            .Real(rules.MutationRate)
            .Flag(rules.IsWeighted)
            .Optional(rules.Plant)
            .Flag(rules.RecordArrivals);

    public static Rules Rules(this BinaryReader r) =>
        new(Problem.Parse(r.Text()), (ulong)r.Long(), r.Int(), r.Rate(), r.Flag(), r.Optional(), r.Flag());

    public static BinaryWriter Put(this BinaryWriter w, Placement placement) =>
        w.Put(placement.Coordinator).List(placement.Partitions, Put).List(placement.Workers, Put);

    public static Placement Placement(this BinaryReader r) => new(r.Seat(), r.List(Seat), r.List(Worker));

    public static BinaryWriter Put(this BinaryWriter w, Worker worker) =>
        w.Int(worker.Id).Text(worker.Name).Int(worker.Threads).Long(worker.Memory);

    public static Worker Worker(this BinaryReader r) => new(r.Int(), r.Text(), r.Int(), r.Long());

    public static BinaryWriter Put(this BinaryWriter w, Subgraph graph) =>
        w.Int(graph.GraphNodes)
            .Numbers(graph.Nodes)
            .Numbers(graph.Ghosts)
            .Numbers(graph.ArcStarts)
            .Numbers(graph.Arcs)
            .List(graph.Borders, (w, border) => w.Int(border.Partition).Int(border.FirstGhost).Numbers(border.Exports));

    public static Subgraph Subgraph(this BinaryReader r)
    {
        var graph = new Subgraph(
            r.Int(),
            r.Numbers<int>(),
            r.Numbers<int>(),
            r.Numbers<int>(),
            r.Numbers<int>(),
            r.List(r => new Border(r.Int(), r.Int(), r.Numbers<int>()))
        );
        return graph.IsSound() ? graph : throw new InvalidDataException("A subgraph's arcs lead outside it.");
    }

    public static BinaryWriter Put(this BinaryWriter w, Parcel parcel) =>
        w.Numbers(parcel.Places).Numbers(parcel.Fitness).Numbers(parcel.Bits).Maybe(parcel.Wants, Binary.Numbers);

    public static Parcel Parcel(this BinaryReader r) =>
        new(r.Numbers<int>(), r.Numbers<double>(), r.Numbers<ulong>(), r.Maybe(Binary.Numbers<int>));

    public static BinaryWriter Put(this BinaryWriter w, Census census) =>
        w.Numbers(census.Fitness.Values)
            .Numbers(census.Fitness.Counts)
            .Maybe(census.Fitness.Rest, (w, rest) => w.Int(rest.Count).Real(rest.Best).Numbers(rest.Sum.ToByteArray()))
            .Int(census.Ones.Fewest)
            .Numbers(census.Ones.Counts)
            .Int(census.Optimal)
            .Numbers(census.Optima)
            .List(census.Discoveries, (w, discovery) => w.Int(discovery.Node).Numbers(discovery.Genome))
            .List(census.Arrivals, StoredForms.Put);

    public static Census Census(this BinaryReader r) =>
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
            r.List(StoredForms.Arrival)
        );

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
            .List(result.History, StoredForms.Put)
            .List(result.OptimaFound, StoredForms.Put)
            .List(result.Arrivals, StoredForms.Put);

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
            History = r.List(StoredForms.Measures),
            OptimaFound = r.List(StoredForms.Optimum),
            Arrivals = r.List(StoredForms.Arrival),
        };

    private static BinaryWriter Put(this BinaryWriter w, Seat seat) => w.Int(seat.Host).Int(seat.Thread);

    private static Seat Seat(this BinaryReader r) => new(r.Int(), r.Int());

    private static double Rate(this BinaryReader r) =>
        r.Real() is >= 0 and <= 1 and double rate
            ? rate
            : throw new InvalidDataException("A mutation rate lies outside 0 to 1.");
}
