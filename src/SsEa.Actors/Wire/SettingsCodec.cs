using SsEa.Graphs;
using SsEa.Partitioning;
using SsEa.Policies;
using SsEa.Problems;
using SsEa.Settings;
using SsEa.Topologies;

namespace SsEa.Actors.Wire;

/// <summary>
/// The binary forms of a run's settings. A problem or generator travels as its spec, and a file as what was read from
/// it, so a message can make a worker neither load code nor open a file.
/// </summary>
internal static class SettingsCodec
{
    public static BinaryWriter Put(this BinaryWriter w, RunSettings settings) =>
        (settings.Graph is Network network ? w.Flag(true).Put(network) : w.Flag(false).Text(settings.Graph.ToString()))
            .Put(settings.Problem)
            .Long((long)settings.Seed)
            .Flag(settings.GraphSeed is not null)
            .Long((long)(settings.GraphSeed ?? 0))
            .Int(settings.Generations)
            .Int((int)settings.Stop)
            .Real(settings.BitFlipProbability)
            .Flag(settings.FreezeMutation)
            .Maybe(settings.PlantedName, Binary.Text)
            .Text(settings.Alpha.ToString())
            .Numbers<double>(settings.Target is { } target ? [target] : [])
            .Int((int)settings.Selection)
            .Int((int)settings.Crossover)
            .Int((int)settings.Replacement)
            .Flag(settings.RecordArrivals)
            .Maybe(settings.Coupling, IslandCodec.Put)
            .Optional(settings.Partitions)
            .Maybe(settings.Partitioner, (w, each) => w.Text(each.ToString()).Maybe(each.Attachment, StoredCodec.Put))
            .Flag(settings.IsTraced)
            .Flag(settings.TracesAncestry);

    public static RunSettings Settings(this BinaryReader r) =>
        new(r.Flag() ? r.Network() : GraphSource.Generators.Parse(r.Text()), r.NamedProblem())
        {
            Seed = (ulong)r.Long(),
            GraphSeed = (r.Flag(), r.Long()) is (true, var seed) ? (ulong)seed : null,
            Generations = r.Int(),
            Stop = (StopRule)r.Int(),
            MutationRate = r.Rate(),
            FreezeMutation = r.Flag(),
            Plant = r.Maybe(Binary.Text),
            Alpha = AlphaPolicy.Parse(r.Text()),
            Target = r.Numbers<double>() is [var target] ? target : null,
            Selection = (SelectionRule)r.Int(),
            Crossover = (CrossoverRule)r.Int(),
            Replacement = (ReplacementRule)r.Int(),
            RecordArrivals = r.Flag(),
            Coupling = r.Maybe(IslandCodec.Coupling),
            Partitions = r.Optional(),
            Partitioner = r.Maybe(r => Partitioner.Restore(r.Text(), r.Maybe(StoredCodec.Attachment))),
            IsTraced = r.Flag(),
            TracesAncestry = r.Flag(),
        };

    public static BinaryWriter Put(this BinaryWriter w, ResolvedSettings settings) =>
        w.Put(settings.Problem)
            .Long((long)settings.Seed)
            .Int(settings.Run)
            .Int(settings.Nodes)
            .Real(settings.MutationRate)
            .Real(settings.Optimum)
            .Int((int)settings.Selection)
            .Int((int)settings.Crossover)
            .Int((int)settings.Replacement)
            .Flag(settings.IsWeighted)
            .Optional(settings.Plant)
            .Flag(settings.StopsAtFct)
            .Put(settings.Coupling)
            .Flag(settings.WatchesMessages)
            .Flag(settings.RecordArrivals)
            .Flag(settings.IsTraced)
            .Flag(settings.TracesAncestry)
            .Flag(settings.NeedsAllGhosts);

    public static ResolvedSettings ResolvedSettings(this BinaryReader r) =>
        new()
        {
            Problem = r.NamedProblem(),
            Seed = (ulong)r.Long(),
            Run = r.Int(),
            Nodes = r.Int(),
            MutationRate = r.Rate(),
            Optimum = r.Real(),
            Selection = (SelectionRule)r.Int(),
            Crossover = (CrossoverRule)r.Int(),
            Replacement = (ReplacementRule)r.Int(),
            IsWeighted = r.Flag(),
            Plant = r.Optional(),
            StopsAtFct = r.Flag(),
            Coupling = r.Coupling(),
            WatchesMessages = r.Flag(),
            RecordArrivals = r.Flag(),
            IsTraced = r.Flag(),
            TracesAncestry = r.Flag(),
            NeedsAllGhosts = r.Flag(),
        };

    private static BinaryWriter Put(this BinaryWriter w, IProblem problem) =>
        w.Text(Problem.Describe(problem)).Maybe(Problem.AttachmentOf(problem), StoredCodec.Put);

    private static IProblem NamedProblem(this BinaryReader r) =>
        Problem.Restore(r.Text(), r.Maybe(StoredCodec.Attachment));

    private static double Rate(this BinaryReader r) =>
        r.Real() is >= 0 and <= 1 and double rate
            ? rate
            : throw new InvalidDataException("A mutation rate lies outside 0 to 1.");
}
