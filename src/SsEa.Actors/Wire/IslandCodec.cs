using SsEa.Evolution.Exchange;
using SsEa.Tracing;

namespace SsEa.Actors.Wire;

/// <summary>The binary forms of what island runs and traces add to messages and checkpoints.</summary>
internal static class IslandCodec
{
    public static BinaryWriter Put(this BinaryWriter w, Measures.Traffic traffic) =>
        w.Long(traffic.Messages).Long(traffic.Lost).Long(traffic.Genomes);

    public static Measures.Traffic Traffic(this BinaryReader r) => new(r.Long(), r.Long(), r.Long());

    public static BinaryWriter Put(this BinaryWriter w, BoundaryPayload payload)
    {
        w.Numbers(payload.Places)
            .Numbers(payload.Fitness)
            .Numbers(payload.Bits)
            .Maybe(payload.Requests, Binary.Numbers);
        return payload.Stats is { } stats
            ? w.Flag(true).Int(stats.Genomes).Real(stats.BestFitness).Int(stats.Optima).Flag(stats.IsLost)
            : w.Flag(false);
    }

    public static BoundaryPayload Payload(this BinaryReader r) =>
        new(r.Numbers<int>(), r.Numbers<double>(), r.Numbers<ulong>(), r.Maybe(Binary.Numbers<int>))
        {
            Stats = r.Flag() ? new MessageStats(r.Int(), r.Real(), r.Int(), r.Flag()) : null,
        };

    public static BinaryWriter Put(this BinaryWriter w, GhostStates ghosts) =>
        w.Numbers(ghosts.Fitness)
            .Numbers(ghosts.Bits)
            .List(ghosts.Delayed, Put)
            .Maybe(ghosts.Ledger, (w, ledger) =>
                w.List(ledger.Open, Put).Numbers(ledger.SentAt).Numbers(ledger.AdoptedAs)
            );

    public static GhostStates Ghosts(this BinaryReader r) =>
        new(
            r.Numbers<double>(),
            r.Numbers<ulong>(),
            r.List(Delivery),
            r.Maybe(r => new LedgerState(r.List(Message), r.Numbers<int>(), r.Numbers<int>()))
        );

    public static BinaryWriter Put(this BinaryWriter w, IslandState island) =>
        w.Int(island.Generation).List(island.Inbox, Put);

    public static IslandState Island(this BinaryReader r) => new(r.Int(), r.List(Delivery));

    /// <summary>A piece is only ever sent, between equal builds, so its entries can go as they lie in memory.</summary>
    public static BinaryWriter Put(this BinaryWriter w, TracePiece piece) =>
        w.Numbers(piece.Messages)
            .Numbers(piece.Optima)
            .Numbers(piece.Births)
            .List(piece.Snapshots, Put)
            .Numbers(piece.Bests)
            .Numbers(piece.Losses)
            .Numbers(piece.Steps);

    public static TracePiece Trace(this BinaryReader r) =>
        new(r.Numbers<BoundaryMessage>(), r.Numbers<OptimalBirth>(), r.Numbers<Birth>(), r.List(Snapshot))
        {
            Bests = r.Numbers<BestBirth>(),
            Losses = r.Numbers<Loss>(),
            Steps = r.Numbers<ScheduleEntry>(),
        };

    public static BinaryWriter Put(this BinaryWriter w, Snapshot snapshot) =>
        w.Int(snapshot.Generation)
            .Int(snapshot.Partition)
            .Real(snapshot.Lowest)
            .Real(snapshot.Highest)
            .Numbers(snapshot.Shades);

    public static Snapshot Snapshot(this BinaryReader r) =>
        new(r.Int(), r.Int(), r.Real(), r.Real(), r.Numbers<byte>());

    private static BinaryWriter Put(this BinaryWriter w, Delivery delivery) =>
        w.Int(delivery.Link).Int(delivery.Sent).Put(delivery.Payload);

    private static Delivery Delivery(this BinaryReader r) => new(r.Int(), r.Int(), r.Payload());

    private static BinaryWriter Put(this BinaryWriter w, BoundaryMessage message) =>
        w.Int(message.Generation)
            .Int(message.From)
            .Int(message.To)
            .Int(message.Genomes)
            .Real(message.BestFitness)
            .Int(message.Optima)
            .Int((int)message.Fate)
            .Int(message.Adopted);

    private static BoundaryMessage Message(this BinaryReader r) =>
        new(r.Int(), r.Int(), r.Int(), r.Int(), r.Real(), r.Int(), (Fate)r.Int(), r.Int());
}
