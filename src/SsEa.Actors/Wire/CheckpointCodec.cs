using SsEa.Actors.Protocol;
using SsEa.Evolution;
using SsEa.Measures;

namespace SsEa.Actors.Wire;

/// <summary>
/// The binary forms of the three records that a checkpoint holds. Each can get new fields without a new format version.
/// Changing how an existing field is written needs one.
/// </summary>
internal sealed record CheckpointCodec(
    RecordCodec<GenerationMeasures> Measures,
    RecordCodec<History> History,
    RecordCodec<NodeStates> Nodes
)
{
    private static readonly RecordCodec<NodeStates> AllOfNodes = new(
        () => new NodeStates([], [], [], [], []),
        new("nodes", (w, s) => w.Numbers(s.Nodes), (r, s) => s with { Nodes = r.Numbers<int>() }),
        new("fitness", (w, s) => w.Numbers(s.Fitness), (r, s) => s with { Fitness = r.Numbers<double>() }),
        new("bits", (w, s) => w.Numbers(s.Bits), (r, s) => s with { Bits = r.Numbers<ulong>() }),
        new("weight_starts", (w, s) => w.Numbers(s.WeightStarts), (r, s) => s with { WeightStarts = r.Numbers<int>() }),
        new("weights", (w, s) => w.Numbers(s.Weights), (r, s) => s with { Weights = r.Numbers<int>() }),
        new(
            "ghosts",
            (w, s) => w.Maybe(s.Ghosts, IslandCodec.Put),
            (r, s) => s with { Ghosts = r.Maybe(IslandCodec.Ghosts) }
        ),
        new(
            "delayed_since",
            (w, s) => w.Numbers(Array.ConvertAll(s.Ghosts?.Delayed ?? [], delivery => delivery.Received)),
            (r, s) => WithDelayedSince(s, r.Numbers<int>())
        ),
        new(
            "island",
            (w, s) => w.Maybe(s.Island, IslandCodec.Put),
            (r, s) => s with { Island = r.Maybe(IslandCodec.Island) }
        ),
        new("neighbours", (w, s) => w.Numbers(s.Neighbours), (r, s) => s with { Neighbours = r.Numbers<int>() })
    );

    /// <summary>All fields, as this build writes and sends them.</summary>
    public static CheckpointCodec Current { get; } =
        new(MeasureCodec.Generation, AllOfHistory(MeasureCodec.Generation), AllOfNodes);

    /// <summary>Version 1 does not list its fields. These are the ones that it has.</summary>
    public static CheckpointCodec Version1 { get; } =
        Having(
            [
                "generation",
                "best_fitness",
                "mean_fitness",
                "optimal_share",
                "optima_held",
                "genotypic_entropy",
                "phenotypic_entropy",
                "alpha",
                "phenotypic_entropy_capped",
            ],
            ["generations", "optima_seen", "optima_listed", "arrivals", "fht", "fct", "traffic", "fingerprint"],
            ["nodes", "fitness", "bits", "weight_starts", "weights", "ghosts"]
        );

    /// <summary>The codec for the fields that a file lists.</summary>
    public static CheckpointCodec ReadNames(BinaryReader r) =>
        Having(r.List(Binary.Text), r.List(Binary.Text), r.List(Binary.Text));

    public BinaryWriter WriteNames(BinaryWriter w) =>
        w.List(Measures.Names, Binary.Text).List(History.Names, Binary.Text).List(Nodes.Names, Binary.Text);

    public BinaryWriter WriteState(BinaryWriter w, CoordinatorState state) =>
        History.Write(w, state.History).Long(state.Evolving.Ticks).List(state.Shares, StoredCodec.Put);

    public CoordinatorState ReadState(BinaryReader r) =>
        new(History.Read(r), new TimeSpan(r.Long()), r.List(StoredCodec.Share));

    private static CheckpointCodec Having(string[] measures, string[] history, string[] nodes)
    {
        var generation = MeasureCodec.Generation.Having(measures);
        return new(generation, AllOfHistory(generation).Having(history), AllOfNodes.Having(nodes));
    }

    private static NodeStates WithDelayedSince(NodeStates states, int[] generations) =>
        states.Ghosts is { } ghosts
            ? states with
            {
                Ghosts = ghosts with
                {
                    Delayed = [.. ghosts.Delayed.Zip(generations, (each, since) => each with { Received = since })],
                },
            }
            : states;

    private static RecordCodec<History> AllOfHistory(RecordCodec<GenerationMeasures> measures) =>
        new(
            () => new History(),
            new(
                "generations",
                (w, h) => w.List(h.Generations, measures.Write),
                (r, h) => h with { Generations = [.. r.List(measures.Read)] }
            ),
            new(
                "optima_seen",
                (w, h) => w.Numbers([.. h.OptimaSeen]),
                (r, h) => h with { OptimaSeen = [.. r.Numbers<UInt128>()] }
            ),
            new(
                "optima_listed",
                (w, h) => w.List(h.OptimaListed, StoredCodec.Put),
                (r, h) => h with { OptimaListed = [.. r.List(StoredCodec.Optimum)] }
            ),
            new(
                "arrivals",
                (w, h) => w.List(h.Arrivals, StoredCodec.Put),
                (r, h) => h with { Arrivals = [.. r.List(StoredCodec.Arrival)] }
            ),
            new("fht", (w, h) => w.Optional(h.Fht), (r, h) => h with { Fht = r.Optional() }),
            new("fct", (w, h) => w.Optional(h.Fct), (r, h) => h with { Fct = r.Optional() }),
            new("traffic", (w, h) => w.Put(h.Traffic), (r, h) => h with { Traffic = r.Traffic() }),
            new(
                "fingerprint",
                (w, h) => w.Maybe(h.Fingerprint, Binary.Text),
                (r, h) => h with { Fingerprint = r.Maybe(Binary.Text) }
            ),
            new(
                "best_genome",
                (w, h) => w.Maybe(h.BestGenome, Binary.Text),
                (r, h) => h with { BestGenome = r.Maybe(Binary.Text) }
            ),
            new(
                "islands",
                (w, h) => w.List(h.Islands, StoredCodec.Put),
                (r, h) => h with { Islands = [.. r.List(StoredCodec.IslandGeneration)] }
            ),
            new(
                "hit_seconds",
                (w, h) => w.OneOrNone(h.HitSeconds),
                (r, h) => h with { HitSeconds = r.OneOrNone<double>() }
            ),
            new(
                "hit_evaluations",
                (w, h) => w.OneOrNone(h.HitEvaluations),
                (r, h) => h with { HitEvaluations = r.OneOrNone<long>() }
            ),
            new("best_score", (w, h) => w.Real(h.BestScore), (r, h) => h with { BestScore = r.Real() }),
            new("steps", (w, h) => w.Numbers(h.Steps), (r, h) => h with { Steps = r.Numbers<byte>() }),
            new(
                "island_seconds",
                (w, h) => w.Numbers(h.IslandSeconds),
                (r, h) => h with { IslandSeconds = r.Numbers<double>() }
            )
        );
}
