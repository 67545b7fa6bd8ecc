using System.Text;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;
using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Specs;
using SsEa.Studies.Tables;
using SsEa.Topologies;
using SsEa.Tracing;

namespace SsEa.Studies.Results;

/// <summary>Appends one run's trace to its files.</summary>
internal sealed class TraceWriter : ITraceWriter
{
    private static readonly string[] Kinds = Array.ConvertAll(Enum.GetValues<ArrivalKind>(), Values.Word);
    private static readonly string[] Fates = Array.ConvertAll(Enum.GetValues<Fate>(), Values.Word);

    private readonly OrderedDictionary<TraceFile, CsvRowWriter> _files = [];
    private readonly string _folder;
    private readonly Layout _layout;
    private readonly int _length;
    private readonly string[]? _names;

    public TraceWriter(string folder, RunSettings settings, Layout layout, long[]? mark)
    {
        _folder = folder;
        _layout = layout;
        _length = settings.Problem.Length;
        _names = settings.Graph is Network network ? Array.ConvertAll(network.Names, Cells.Field) : null;
        try
        {
            foreach (var (index, file) in TraceFile.Of(settings).Index())
            {
                _files[file] = new CsvRowWriter(Path.Combine(folder, file.Name), mark?[index] ?? 0, file.Heading);
            }

            for (int node = 0; node < layout.Nodes && mark is null; node++)
            {
                AddNode(_files[TraceFile.Nodes], node).End();
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public void Append(TracePiece piece)
    {
        var messages = _files[TraceFile.Messages];
        var arrivals = _files[TraceFile.Arrivals];
        var switches = _files[TraceFile.Switches];
        foreach (var message in piece.Messages)
        {
            messages.Add(message.Generation).Add(message.From).Add(message.To).Add(message.Genomes);
            messages.Add(Traffic.BytesOf(message.Genomes, _length)).Add(message.BestFitness).Add(message.Optima);
            messages.Add(Fates[(int)message.Fate]).Add(message.Adopted).End();
        }

        foreach (var optimum in piece.Optima)
        {
            AddBirth(optimum.IsFirst ? arrivals : switches, optimum.Birth)
                .Add(optimum.Optimum)
                .Add(optimum.Distance)
                .End();
        }

        var adoptions = _files.GetValueOrDefault(TraceFile.Adoptions);
        foreach (var birth in piece.Births)
        {
            AddBirth(adoptions!, birth).Add(birth.Flips).Add(birth.Fitness).End();
        }

        using var snapshots = new BinaryWriter(_files[TraceFile.Fitness].Flushed(), Encoding.UTF8, leaveOpen: true);
        Array.ForEach(piece.Snapshots, snapshot => snapshots.Put(snapshot));
    }

    public long[] Mark() =>
        [
            .. _files.Values.Select(rows =>
            {
                var file = rows.Flushed();
                file.Flush(flushToDisk: true);
                return file.Length;
            }),
        ];

    public void Finish()
    {
        using var sizes = new CsvRowWriter(Path.Combine(_folder, TraceFile.Sizes.Name), 0, TraceFile.Sizes.Heading);
        foreach (var (file, bytes) in _files.Keys.Zip(Mark()))
        {
            sizes.Add(file.Name).Add(bytes).End();
        }

        sizes.Flushed().Flush(flushToDisk: true);
    }

    public void Dispose() => _files.Values.ToList().ForEach(rows => rows.Dispose());

    private CsvRowWriter AddNode(CsvRowWriter rows, int node) =>
        node < 0
            ? rows.Add("").Add("")
            : (_names is null ? rows.Add(node) : rows.Add(_names[node])).Add(_layout.OwnerOf(node));

    private CsvRowWriter AddBirth(CsvRowWriter rows, in Birth birth) =>
        AddNode(AddNode(rows.Add(birth.Generation), birth.Node).Add(Kinds[(int)birth.Kind]), birth.Source)
            .Add(birth.Seen);
}
