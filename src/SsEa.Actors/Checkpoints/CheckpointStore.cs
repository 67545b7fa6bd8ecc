using System.Globalization;
using System.Text.RegularExpressions;
using Serilog;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;
using SsEa.Evolution;

namespace SsEa.Actors.Checkpoints;

/// <summary>A checkpoint that is open, with a reader at its node states.</summary>
internal sealed record Checkpoint(CoordinatorState State, long[] TraceMark, BinaryReader Pieces, CheckpointCodec Codec)
{
    public NodeStates ReadPiece() => Codec.Nodes.Read(Pieces);
}

/// <summary>
/// The checkpoint files of a job. Each holds the names of its fields, its key, the coordinator's state, the trace's
/// mark, and then pieces of node states in any order up to an empty one. A run keeps its newest two, so that there is
/// one to fall back to.
/// </summary>
internal sealed partial class CheckpointStore(ICheckpointStorage storage)
{
    private const string Kind = "checkpoint";
    private const int Version = 2;

    // Kept in memory, so that the many runs that never have a checkpoint never touch the disk.
    private readonly List<Entry> _entries = ListEntries(storage);
    private readonly HashSet<int> _populations = [];

    /// <summary>Starts a file. The caller adds the node states.</summary>
    public ChecksummedFile Begin(CheckpointKey key, CoordinatorState state, long[] traceMark)
    {
        var file = new ChecksummedFile(storage.Draft(new Entry(key.Run, state.Generation).Name), Kind, Version);
        try
        {
            CheckpointCodec.Current.WriteNames(file.Writer).Put(key);
            CheckpointCodec.Current.WriteState(file.Writer, state).Numbers(traceMark);
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public ChecksummedFile BeginPopulation(int run)
    {
        _populations.Add(run);
        return PopulationFile.Begin(storage, run);
    }

    public static void Append(ChecksummedFile file, NodeStates piece) =>
        CheckpointCodec.Current.Nodes.Write(file.Writer, piece);

    public void Publish(ChecksummedFile file, int run, int generation)
    {
        Append(file, new NodeStates([], [], [], [], []));
        file.Publish();
        _entries.Remove(new Entry(run, generation));
        _entries.Add(new Entry(run, generation));
        Delete(NewestFirst(run).Where(entry => entry.Generation < generation).Skip(1));
    }

    /// <summary>The newest sound checkpoint of a run, or null.</summary>
    public Checkpoint? Open(CheckpointKey key, Func<long[], bool> isTraceWhole, ILogger log)
    {
        foreach (var entry in NewestFirst(key.Run))
        {
            BinaryReader? reader = null;
            try
            {
                (reader, int version) = ChecksummedFile.Open(storage.Open(entry.Name), Kind, Version);
                var codec = version == 1 ? CheckpointCodec.Version1 : CheckpointCodec.ReadNames(reader);
                if (reader.Key() != key)
                {
                    throw new InvalidDataException("it belongs to other settings");
                }

                var checkpoint = new Checkpoint(codec.ReadState(reader), reader.Numbers<long>(), reader, codec);
                return isTraceWhole(checkpoint.TraceMark)
                    ? checkpoint
                    : throw new InvalidDataException("the trace ends before it");
            }
            catch (Exception error) when (error is InvalidDataException or IOException)
            {
                reader?.Dispose();
                _entries.Remove(entry);
                string fallback = NewestFirst(key.Run) is [var older, ..]
                    ? $"the checkpoint of generation {older.Generation}"
                    : "generation 0";
                log.Warning(
                    "Checkpoint {File:l} is damaged: {Reason:l}. Falling back to {Fallback:l}.",
                    entry.Name,
                    error.Message.TrimEnd('.'),
                    fallback
                );
            }
        }

        return null;
    }

    public void Drop(int run)
    {
        Delete(NewestFirst(run));
        if (_populations.Remove(run))
        {
            storage.Delete(PopulationFile.NameOf(run));
        }
    }

    public void DropAll() => Delete([.. _entries]);

    /// <summary>
    /// Lists the checkpoints, and clears away the drafts and populations of a process that was killed.
    /// </summary>
    private static List<Entry> ListEntries(ICheckpointStorage storage)
    {
        var entries = new List<Entry>();
        foreach (
            var match in storage.Names.Select(name => FileName().Match(name)).Where(match => match.Success).ToList()
        )
        {
            if (match.Groups["draft"].Success || !match.Groups["generation"].Success)
            {
                storage.Delete(match.Value);
            }
            else
            {
                entries.Add(new Entry(Number(match.Groups["run"]), Number(match.Groups["generation"])));
            }
        }

        return entries;

        static int Number(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(
        @"^run-(?<run>[0-9]{1,9})(-generation-(?<generation>[0-9]{8})\.checkpoint|\.population)"
            + $@"(?<draft>\{FileDraft.Suffix})?$"
    )]
    private static partial Regex FileName();

    private Entry[] NewestFirst(int run) =>
        [.. _entries.Where(entry => entry.Run == run).OrderByDescending(entry => entry.Generation)];

    private void Delete(IEnumerable<Entry> entries)
    {
        foreach (var entry in entries)
        {
            storage.Delete(entry.Name);
            _entries.Remove(entry);
        }
    }

    private sealed record Entry(int Run, int Generation)
    {
        public string Name => $"run-{Run}-generation-{Generation:D8}.checkpoint";
    }
}
